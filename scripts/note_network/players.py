"""Instruments, from sound fonts and from random spectra, and players who slur, tongue, slide and waver."""

from dataclasses import dataclass
from pathlib import Path

import numba
import numpy as np
import soxr

from bench.datasets.rendering.synth import synthesise
from bench.datasets.rendering.tracks import Track, note_array
from bench.methods.parts.hearing.bands import RATE
from bench.methods.parts.spectra import hertz
from scripts.drum_transcriber.effects import between
from scripts.note_network.scores import SECONDS, Voice

# Not TimGM6mb, through which the rendered test sets are played.
FONTS = ("FluidR3_GM.sf2", "MuseScore_General_Full.sf2", "sf_GMbank.sf2")
# General MIDI programs, each with its lowest and highest pitch.
_SUSTAINED = {
    40: (55, 97), 41: (48, 84), 42: (36, 76), 43: (28, 58), 53: (45, 81), 56: (54, 84), 57: (38, 70),
    58: (28, 58), 60: (41, 77), 64: (56, 86), 65: (49, 81), 66: (44, 76), 67: (36, 68), 68: (58, 90),
    69: (52, 80), 70: (34, 72), 71: (50, 90), 73: (60, 96), 74: (60, 90), 110: (55, 91),
}  # fmt: skip
_STRUCK = {0: (28, 99), 1: (28, 99), 6: (30, 88), 24: (40, 84), 45: (31, 91), 46: (30, 96)}
_SAMPLE_RATE, _SAMPLE_SECONDS = 2 * RATE, 3  # Oversampled, so that linear interpolation is enough.
_INVENTED = 70
_CONTROL = 32
"""Samples for which a note's pitch stands still."""


@dataclass(frozen=True)
class Instrument:
    pitches: np.ndarray
    samples: np.ndarray
    """(pitches, n) each at a level of 1."""
    is_struck: bool
    is_steady: bool
    """It has no vibrato of its own."""


@dataclass(frozen=True)
class _Manner:
    """How one player plays throughout a piece. Times are in seconds, and pitches in semitones."""

    slur_probability: float
    gap: float
    """Between notes that are not slurred."""
    vibrato: float
    attack: float
    release: float
    slide_probability: float
    intonation: float
    """The standard deviation of a note's pitch."""
    tuning: float
    vibrato_hertz: float


def load_instruments(fonts: Path, rng: np.random.Generator) -> list[Instrument]:
    programs = list(_SUSTAINED | _STRUCK)
    instruments = []
    for name in FONTS:
        for half in np.array_split(programs, 2):
            instruments += _sampled(fonts / name, half.tolist())
    for _ in range(_INVENTED):
        instruments.append(_invented(rng))
    return instruments


def _sampled(font: Path, programs: list[int]) -> list[Instrument]:
    """Every third pitch of each program, one after another in one pass, since a font is slow to load."""
    ranges = _SUSTAINED | _STRUCK
    notes_by_program = {}
    controls: list[tuple[float, int, int]] = [(0, 91, 0), (0, 93, 0)]  # No reverb and no chorus.
    slots = 0
    for program in programs:
        lowest, highest = ranges[program]
        notes = []
        for pitch in range(lowest, highest + 1, 3):
            start = _SAMPLE_SECONDS * slots
            notes.append((start, start + _SAMPLE_SECONDS - 0.05, pitch, 80))
            controls.append((start + _SAMPLE_SECONDS - 0.02, 120, 0))  # All sound off.
            slots += 1
        notes_by_program[program] = note_array(notes)
    tracks = []
    for program in programs:
        tracks.append(Track("notes", program, False, notes_by_program[program], np.array(controls)))
    played = synthesise(tracks, _SAMPLE_SECONDS * slots, font, RATE)
    remaining = soxr.resample(played, RATE, _SAMPLE_RATE).reshape(slots, -1)

    instruments = []
    for track in tracks:
        samples, remaining = np.split(remaining, [len(track.notes)])
        is_struck = track.program in _STRUCK
        measured = _SAMPLE_RATE // 4 if is_struck else _SAMPLE_RATE
        levels = samples[:, :measured].std(axis=1)
        sounds = levels > 0.05 * levels.max()  # Fonts are silent beyond an instrument's range.
        samples = samples[sounds] / levels[sounds, None]
        instruments.append(Instrument(track.notes[sounds, 2], samples, is_struck, is_steady=False))
    return instruments


def _invented(rng: np.random.Generator) -> Instrument:
    """Harmonics under a formant, which come in one after another and whose balance keeps shifting."""
    lowest = int(rng.choice((30, 34, 34, 42, 48, 50, 55, 55, 58)))
    pitches = np.arange(lowest, lowest + 40, 3)
    formant = hertz(np.asarray(lowest + rng.uniform(8, 38)))
    rise = rng.uniform(0, 2)
    fall = rng.uniform(0.8, 2.8)
    roughness = rng.uniform(0.2, 0.9)
    evenness = rng.choice((1, 1, 1, 0.3, 0.05))
    noise = 10 ** rng.uniform(-2.6, -1.3)
    length = _SAMPLE_RATE * _SAMPLE_SECONDS
    time = np.arange(length, dtype=np.float32) / _SAMPLE_RATE
    samples = []
    for fundamental in hertz(pitches):
        numbers = np.arange(1, int(7800 / fundamental) + 1)
        ratios = fundamental * numbers / formant
        gains = np.minimum(ratios**rise, ratios**-fall) * np.exp(rng.normal(0, roughness, len(numbers)))
        gains[1:4:2] *= evenness ** np.array([1, 0.6])[: len(gains[1:4:2])]
        phases = rng.uniform(0, 2 * np.pi, len(numbers))
        wave = np.zeros(length, np.float32)
        places = (fundamental * 4096 / _SAMPLE_RATE * np.arange(length)).astype(int) % 4096
        dull = np.exp(-time / rng.uniform(0.01, 0.08))
        shifting = np.interp(time, np.linspace(0, _SAMPLE_SECONDS, 12), rng.random(12)).astype(np.float32)
        for share, tilt in ((dull, 1.5), ((1 - dull) * shifting, 0.25), ((1 - dull) * (1 - shifting), -0.15)):
            spectrum = gains * numbers**-tilt * np.exp(rng.normal(0, 0.25, len(numbers)) + 1j * phases)
            cycle = np.fft.irfft(np.r_[0, spectrum], 4096)
            wave += share * (cycle / cycle.std()).astype(np.float32)[places]
        hiss = np.convolve(rng.standard_normal(length, np.float32), np.hanning(rng.integers(5, 24)), "same")
        samples.append(wave + noise * hiss / hiss.std() * (1 + rng.uniform(0, 6) * dull))
    return Instrument(pitches, np.array(samples, np.float32), False, True)


def perform(
    voice: Voice, instruments: list[Instrument], looseness: float, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """The samples at `RATE`, and the (n, 3) notes as they were played."""
    is_struck = voice.is_keyboard or rng.random() < 0.04
    instrument = _choose_instrument(voice, instruments, is_struck, rng)
    notes = _loosened(voice.notes, looseness, rng)
    is_mechanical = is_struck or (not instrument.is_steady and rng.random() < 0.35)
    manner = _mechanical_manner(rng) if is_mechanical else _human_manner(instrument, rng)
    is_slurred = np.zeros(len(notes) + 1, bool)  # Into each note, from the one before.
    is_slurred[1:-1] = (notes[1:, 0] == notes[:-1, 1]) & (notes[1:, 2] != notes[:-1, 2])
    is_slurred &= rng.random(len(is_slurred)) < manner.slur_probability

    stem = np.zeros(SECONDS * RATE, np.float32)
    loudness = 0.0
    for index, (onset, offset, pitch) in enumerate(notes):
        slurs_in, slurs_out = is_slurred[index : index + 2]
        if not slurs_out:
            offset -= min(manner.gap * rng.uniform(0.4, 1.6), 0.55 * (offset - onset))
            notes[index, 1] = offset
        duration = offset - onset
        attack = rng.uniform(0.015, 0.05) if slurs_in else manner.attack * rng.uniform(0.6, 1.4)
        release = rng.uniform(0.006, 0.025) if slurs_out else manner.release * rng.uniform(0.6, 1.5)
        # The onset is where a note is first heard, a third of the way up its attack.
        time = np.arange(-attack / 3, duration + 6 * release, _CONTROL / RATE)
        bend = rng.normal(0, manner.intonation) + _vibrato(time, manner, rng)
        loudness = 0.6 * loudness + rng.normal(0, 0.22)
        envelope = np.sin(np.pi / 2 * np.minimum(time / attack + 1 / 3, 1)) ** 2
        envelope *= np.exp(loudness - np.maximum(time - duration, 0) / release)

        if not is_mechanical:
            drift = _wander(time, 0.07, 0.35 * manner.intonation, rng)
            scoop = rng.normal(-0.05, 0.2) * np.exp(-abs(time) / 0.04)
            bend += drift + scoop
            envelope *= np.exp(_wander(time, 0.3, 0.2, rng) + rng.normal(-0.15, 0.35) * time)
            if not slurs_out:
                taper = rng.uniform(0, 0.8)
                envelope *= 1 - taper * np.exp(np.minimum(time - duration, 0) / rng.uniform(0.03, 0.2))
            if slurs_in and rng.random() < manner.slide_probability:
                bend += np.clip(notes[index - 1, 2] - pitch, -2, 2) * np.exp(-np.maximum(time, 0) / 0.025) / 2

        # A slurred note has no attack of its own, and a player's is often quicker than the sample's.
        skipped_seconds = 0.0
        if slurs_in:
            skipped_seconds = 0.2
        elif not is_mechanical and not instrument.is_steady:
            skipped_seconds = rng.choice((0.01, 0.04, 0.1))
        nearest = abs(instrument.pitches - pitch).argmin()
        semitones = pitch + manner.tuning + bend - instrument.pitches[nearest]
        steps = _SAMPLE_RATE / RATE * 2 ** (semitones / 12)
        start = round((onset + time[0]) * RATE)
        _add_note(instrument.samples[nearest], skipped_seconds * _SAMPLE_RATE, steps, envelope, start, stem)
    return stem, notes


def _choose_instrument(
    voice: Voice, instruments: list[Instrument], is_struck: bool, rng: np.random.Generator
) -> Instrument:
    """At random among those of the right kind whose range nearly covers the voice."""
    lowest = voice.notes[:, 2].min()
    highest = voice.notes[:, 2].max()
    costs = []
    for instrument in instruments:
        cost = max(instrument.pitches[0] - lowest, 0) + max(highest - instrument.pitches[-1], 0)
        if instrument.is_struck != is_struck:
            cost += 99
        costs.append(cost)
    return instruments[int(np.argmin(np.array(costs) + rng.uniform(0, 4, len(costs))))]


def _loosened(written: np.ndarray, looseness: float, rng: np.random.Generator) -> np.ndarray:
    """The (n, 3) notes, early or late by about `looseness` seconds. Those that meet still meet."""
    moments, moment_of = np.unique(written[:, :2].round(4), return_inverse=True)
    delay = rng.normal(0, looseness / 2)
    jitter = rng.normal(0, looseness, len(moments)) * np.minimum(np.gradient(moments) / 0.4, 1)
    notes = written.copy()
    notes[:, :2] = (moments + delay + jitter)[moment_of.reshape(-1, 2)]
    notes[:, 1] = np.clip(notes[:, 1], notes[:, 0] + 0.06, notes[:, 0] + _SAMPLE_SECONDS - 0.9)
    return notes


def _mechanical_manner(rng: np.random.Generator) -> _Manner:
    return _Manner(
        slur_probability=0,
        gap=_gap(rng),
        vibrato=0,
        attack=0.002,
        release=between(0.02, 0.1, rng),
        slide_probability=rng.choice((0, 0, 0.3)),
        intonation=0.02,
        tuning=rng.normal(0, 0.06),
        vibrato_hertz=rng.uniform(4.5, 7),
    )


def _human_manner(instrument: Instrument, rng: np.random.Generator) -> _Manner:
    vibrato_scale = 1 if instrument.is_steady else 0.4
    return _Manner(
        slur_probability=rng.choice((0.05, 0.4, 0.9)),
        gap=_gap(rng),
        vibrato=rng.choice((0, 0.05, 0.15, 0.3)) * vibrato_scale,
        attack=between(0.01, 0.09, rng),
        release=between(0.008, 0.05, rng),
        slide_probability=rng.choice((0, 0, 0.3)),
        intonation=rng.uniform(0.03, 0.13),
        tuning=rng.normal(0, 0.06),
        vibrato_hertz=rng.uniform(4.5, 7),
    )


def _gap(rng: np.random.Generator) -> float:
    return rng.choice((0.01, 0.025, 0.05, 0.15), p=(0.3, 0.35, 0.25, 0.1))


def _vibrato(time: np.ndarray, manner: _Manner, rng: np.random.Generator) -> np.ndarray:
    """Semitones at each time. It grows over a note's first quarter of a second."""
    depth = manner.vibrato * rng.uniform(0.4, 1.3) * np.clip(time / 0.25, 0, 1)
    cycles = manner.vibrato_hertz * rng.uniform(0.93, 1.07) * time + rng.random()
    return depth * np.sin(2 * np.pi * cycles)


def _wander(time: np.ndarray, seconds: float, spread: float, rng: np.random.Generator) -> np.ndarray:
    knots = np.arange(time[0], time[-1] + seconds, seconds)
    return np.interp(time, knots, rng.normal(0, spread, len(knots)))


@numba.njit(fastmath=True)
def _add_note(
    sample: np.ndarray, place: float, steps: np.ndarray, envelope: np.ndarray, start: int, stem: np.ndarray
) -> None:
    for block in range(len(steps) - 1):
        for step in range(_CONTROL):
            at, whole = start + block * _CONTROL + step, int(place)
            if at >= len(stem) or whole + 1 >= len(sample):
                return
            if at >= 0:
                gain = envelope[block] + (envelope[block + 1] - envelope[block]) * step / _CONTROL
                stem[at] += gain * (sample[whole] + (place - whole) * (sample[whole + 1] - sample[whole]))
            place += steps[block]
