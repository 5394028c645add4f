"""chord_net's bands without their drummer, with the noises of real players that can pass for drums."""

import random
from dataclasses import replace

import numpy as np

from bench.methods.drums.spectrum import RATE
from scripts.chord_net import ensembles, voicings
from scripts.chord_net.instruments import Library
from scripts.chord_net.studio import make_clock, perform
from scripts.drum_transcriber.effects import between, compress, filtered, gain, make_room, reverberate

_BEAT_SECONDS = 60 / np.geomspace(64, 180, 14)
"""All keep to a few tempi, so that any drummer can join any band of that tempo."""
_SWING = 0.15
_STEMS = {"bass": 0, "voice": 2}


def compose(rng: random.Random) -> ensembles.Piece:
    ensemble = rng.choices((ensembles.band, ensembles.guitarist, ensembles.jazz_group), (84, 8, 8))[0]
    piece = ensemble(rng)
    if rng.random() < 0.35:
        _add_rhythm_guitar(piece, rng)
    piece.parts = [part for part in piece.parts if part.family != "drums" and part.notes]
    nearest = _BEAT_SECONDS[np.abs(np.log(_BEAT_SECONDS / piece.beat_seconds)).argmin()]
    swing = _SWING if piece.swing else 0.0
    return replace(piece, beat_seconds=float(nearest), rubato=0, swing=swing)


def _add_rhythm_guitar(piece: ensembles.Piece, rng: random.Random) -> None:
    """Even strums that drive the beat, as a hi-hat does."""
    family = rng.choice(("guitar", "fuzz"))
    step = rng.choice((0.5, 0.5, 1, 0.25))
    length = step * rng.choice((0.3, 0.6, 1))
    voicer = voicings.power_chord if family == "fuzz" else voicings.open_guitar
    strums = []
    for chord in piece.chords:
        for pitch in voicer(chord, rng):
            for start in np.arange(chord.start, chord.end, step):
                strums.append((float(start), length, pitch, 1.0))
    piece.add(family, strums, rng.gauss(-3, 3))


def record(piece: ensembles.Piece, library: Library, rng: np.random.Generator) -> np.ndarray:
    """(3, n) the bass, the other instruments and the singers, from a downbeat at 0 s."""
    beats, seconds = make_clock(piece, rng)
    clock = (beats, seconds - seconds[0])
    tuning = rng.normal(0, 0.2)
    stems = np.zeros((3, ensembles.SECONDS * RATE), np.float32)
    for part in piece.parts:
        track = _levelled(perform(part, clock, tuning, library, rng))
        starts = np.interp(np.unique(np.floor([4 * note[0] for note in part.notes])) / 4, *clock)
        if part.family == "voice":
            track = with_consonants(track, starts, rng)
        elif part.family in ("guitar", "fuzz", "bass"):
            track = _amplified(_with_plucks(track, starts, part.family, rng), part.family, rng)
        if rng.random() < 0.3:
            track = compress(track, rng)
        stems[_STEMS.get(part.family, 1)] += _levelled(track) * gain(part.decibels)
    room = make_room(rng)
    for stem in stems[1:]:
        if stem.any() and rng.random() < 0.7:
            stem[:] = reverberate(stem, room, rng.uniform(-22, -4))
    return stems


def _levelled(track: np.ndarray) -> np.ndarray:
    """At a power of 1 where it sounds."""
    sounding = track[::17][np.abs(track[::17]) > 1e-6]
    if len(sounding) == 0:
        return track
    return track / np.float32(sounding.std() + 1e-6)


def _with_plucks(track: np.ndarray, starts: np.ndarray, family: str, rng: np.random.Generator) -> np.ndarray:
    """The scrape of a pick across the strings, or the thump and the fret noise of a bass."""
    if rng.random() < 0.4:
        return track
    if family != "bass":
        band = _range((100, 2500), (3500, 12000), rng)
    elif rng.random() < 0.5:
        band = _range((40, 90), (150, 400), rng)
    else:
        band = _range((300, 1200), (2e3, 5e3), rng)
    noise = _noise(band, rng)
    level = rng.uniform(-26, -6)
    strings = 1 if family == "bass" else rng.integers(1, 6)
    spacing = rng.uniform(0.002, 0.012)
    decay = between(0.003, 0.02, rng)
    for start in starts:
        loudness = level + rng.normal(0, 4)
        for string in range(strings):
            envelope = np.exp(-np.arange(int(4 * decay * RATE)) / (decay * RATE))
            _add_burst(track, noise, start + string * spacing, envelope * gain(loudness), rng)
    return track


def _amplified(track: np.ndarray, family: str, rng: np.random.Generator) -> np.ndarray:
    """Overdriven or not, and through a loudspeaker. A bass may be as dull as a kick."""
    if family == "bass":
        if rng.random() < 0.5:
            return filtered(track, between(150, 3000, rng), "lowpass")
        return track
    if rng.random() < (0.6 if family == "fuzz" else 0.15):
        driven = np.tanh(track * np.float32(between(1, 20, rng)))
        return filtered(driven, (between(60, 200, rng), between(3000, 7000, rng)), "bandpass", 3)
    return track


def with_consonants(track: np.ndarray, starts: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Breath, and the hisses and clicks that begin syllables."""
    breath = np.resize(_noise(_range((1500, 3500), (5000, 13000), rng), rng), len(track))
    track = track + breath * np.abs(track) * gain(rng.uniform(-36, -16))
    hisses = [_noise(_range((2000, 6500), (7500, 14000), rng), rng) for _ in range(3)]
    click = _noise(_range((300, 2000), (3000, 9000), rng), rng)
    level = rng.uniform(-22, -6)
    for start in starts[rng.random(len(starts)) < 0.5]:
        if rng.random() < 0.65:
            seconds = rng.uniform(0.06, 0.18)
            skew = rng.uniform(0.7, 1.5)
            noise = hisses[rng.integers(len(hisses))]
        else:
            seconds = rng.uniform(0.015, 0.06)
            skew = 0.4
            noise = click
        envelope = np.sin(np.pi * np.linspace(0, 1, int(seconds * RATE)) ** skew) ** 2
        time = start - seconds * rng.uniform(0.5, 1)
        _add_burst(track, noise, time, envelope * gain(rng.normal(level, 4)), rng)
    return track


def _range(
    lows: tuple[float, float], highs: tuple[float, float], rng: np.random.Generator
) -> tuple[float, float]:
    return between(*lows, rng), between(*highs, rng)


def _noise(band: tuple[float, float], rng: np.random.Generator) -> np.ndarray:
    """A second of it, at a power of 1."""
    return _levelled(filtered(rng.standard_normal(RATE, np.float32), band, "bandpass"))


def _add_burst(
    track: np.ndarray, noise: np.ndarray, time: float, envelope: np.ndarray, rng: np.random.Generator
) -> None:
    place = track[max(int(time * RATE), 0) :][: len(envelope)]
    place += (noise[rng.integers(len(noise) // 2) :][: len(envelope)] * envelope)[: len(place)]
