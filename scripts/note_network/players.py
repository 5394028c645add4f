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
from scripts.note_network.scores import SECONDS, Voice

# Not TimGM6mb, through which the rendered test sets are played.
FONTS = ("FluidR3_GM.sf2", "MuseScore_General_Full.sf2", "sf_GMbank.sf2")
# General MIDI programs, each with its lowest and highest pitch.
_SUSTAINED = {
    **{40: (55, 97), 41: (48, 84), 42: (36, 76), 43: (28, 58), 53: (45, 81), 56: (54, 84), 57: (38, 70)},
    **{58: (28, 58), 60: (41, 77), 64: (56, 86), 65: (49, 81), 66: (44, 76), 67: (36, 68), 68: (58, 90)},
    **{69: (52, 80), 70: (34, 72), 71: (50, 90), 73: (60, 96), 74: (60, 90), 110: (55, 91)},
}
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


def load_instruments(fonts: Path, rng: np.random.Generator) -> list[Instrument]:
    sampled = [instrument for name in FONTS for instrument in _sampled(fonts / name)]
    return sampled + [_invented(rng) for _ in range(_INVENTED)]


def _sampled(font: Path) -> list[Instrument]:
    ranges = {p: np.arange(low, high + 1, 3) for p, (low, high) in (_SUSTAINED | _STRUCK).items()}
    firsts = np.cumsum([0, *map(len, ranges.values())])
    instruments = []
    for batch in np.array_split(np.arange(len(ranges)), 2):  # One pass for many: a font is slow to load.
        slots = np.arange(firsts[batch[0]], firsts[batch[-1] + 1]) - firsts[batch[0]]
        controls = np.array(
            [(0, 91, 0), (0, 93, 0), *(((s + 1) * _SAMPLE_SECONDS - 0.02, 120, 0) for s in slots)]
        )
        tracks = []
        for index in batch:
            program, pitches = list(ranges.items())[index]
            starts = _SAMPLE_SECONDS * (firsts[index] - firsts[batch[0]] + np.arange(len(pitches)))
            notes = [(t, t + _SAMPLE_SECONDS - 0.05, p, 80) for t, p in zip(starts, pitches, strict=True)]
            tracks.append(Track("notes", program, False, note_array(notes), controls))
        played = synthesise(tracks, _SAMPLE_SECONDS * len(slots), font, RATE)
        samples = soxr.resample(played, RATE, _SAMPLE_RATE).reshape(len(slots), -1)
        for track, own in zip(tracks, np.split(samples, firsts[batch[1:]] - firsts[batch[0]]), strict=True):
            levels = own[:, : _SAMPLE_RATE // (4 if track.program in _STRUCK else 1)].std(axis=1)
            sounds = levels > 0.05 * levels.max()  # Fonts are silent beyond an instrument's range.
            own = own[sounds] / levels[sounds, None]
            instruments.append(Instrument(track.notes[sounds, 2], own, track.program in _STRUCK, False))
    return instruments


def _invented(rng: np.random.Generator) -> Instrument:
    """Harmonics under a formant, which come in one after another and whose balance keeps shifting."""
    lowest = int(rng.choice((30, 34, 34, 42, 48, 50, 55, 55, 58)))
    pitches, length = np.arange(lowest, lowest + 40, 3), _SAMPLE_RATE * _SAMPLE_SECONDS
    formant = hertz(lowest + rng.uniform(8, 38))
    rise, fall, roughness = rng.uniform(0, 2), rng.uniform(0.8, 2.8), rng.uniform(0.2, 0.9)
    evenness, noise = rng.choice((1, 1, 1, 0.3, 0.05)), 10 ** rng.uniform(-2.6, -1.3)
    time, samples = np.arange(length, dtype=np.float32) / _SAMPLE_RATE, []
    for fundamental in hertz(pitches):
        numbers = np.arange(1, int(7800 / fundamental) + 1)
        ratios = fundamental * numbers / formant
        gains = np.minimum(ratios**rise, ratios**-fall) * np.exp(rng.normal(0, roughness, len(numbers)))
        gains[1:4:2] *= evenness ** np.array([1, 0.6])[: len(gains[1:4:2])]
        phases = rng.uniform(0, 2 * np.pi, len(numbers))
        wave, places = (
            np.zeros(length, np.float32),
            (fundamental * 4096 / _SAMPLE_RATE * np.arange(length)).astype(int) % 4096,
        )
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
    low, high = voice.notes[:, 2].min(), voice.notes[:, 2].max()
    misfits = [
        max(i.pitches[0] - low, 0) + max(high - i.pitches[-1], 0) + 99 * (i.is_struck != is_struck)
        for i in instruments
    ]
    instrument = instruments[int(np.argmin(np.array(misfits) + rng.uniform(0, 4, len(misfits))))]
    notes = voice.notes.copy()
    moments, place = np.unique(notes[:, :2].round(4), return_inverse=True)
    moved = (
        moments
        + rng.normal(0, looseness / 2)
        + rng.normal(0, looseness, len(moments)) * np.minimum(np.gradient(moments) / 0.4, 1)
    )
    notes[:, :2] = moved[place.reshape(-1, 2)]
    notes[:, 1] = np.clip(notes[:, 1], notes[:, 0] + 0.06, notes[:, 0] + _SAMPLE_SECONDS - 0.9)
    is_mechanical = is_struck or (not instrument.is_steady and rng.random() < 0.35)
    slurring = 0 if is_mechanical else rng.choice((0.05, 0.4, 0.9))
    parting = rng.choice((0.01, 0.025, 0.05, 0.15), p=(0.3, 0.35, 0.25, 0.1))
    vibrato = 0 if is_mechanical else rng.choice((0, 0.05, 0.15, 0.3)) * (1 if instrument.is_steady else 0.4)
    attack = 0.002 if is_mechanical else np.exp(rng.uniform(np.log(0.01), np.log(0.09)))
    release = np.exp(
        rng.uniform(np.log(0.02 if is_mechanical else 0.008), np.log(0.1 if is_mechanical else 0.05))
    )
    sliding, intonation = rng.choice((0, 0, 0.3)), 0.02 if is_mechanical else rng.uniform(0.03, 0.13)
    tuning, speed = rng.normal(0, 0.06), rng.uniform(4.5, 7)
    is_slurred = np.zeros(len(notes) + 1, bool)
    is_slurred[1:-1] = (notes[1:, 0] == notes[:-1, 1]) & (notes[1:, 2] != notes[:-1, 2])
    is_slurred &= rng.random(len(is_slurred)) < slurring
    stem, loudness = np.zeros(SECONDS * RATE, np.float32), 0.0
    for index, (onset, offset, pitch) in enumerate(notes):
        is_joined, is_joining = is_slurred[index : index + 2]
        if not is_joining:
            notes[index, 1] = offset = offset - min(parting * rng.uniform(0.4, 1.6), 0.55 * (offset - onset))
        rising = rng.uniform(0.015, 0.05) if is_joined else attack * rng.uniform(0.6, 1.4)
        fading = rng.uniform(0.006, 0.025) if is_joining else release * rng.uniform(0.6, 1.5)
        # The onset is where a note is first heard, a third of the way up its attack.
        time = np.arange(-rising / 3, offset - onset + 6 * fading, _CONTROL / RATE)
        bend = rng.normal(0, intonation) + vibrato * rng.uniform(0.4, 1.3) * np.clip(
            time / 0.25, 0, 1
        ) * np.sin(2 * np.pi * (speed * rng.uniform(0.93, 1.07) * time + rng.random()))
        loudness = 0.6 * loudness + rng.normal(0, 0.22)
        envelope = np.sin(np.pi / 2 * np.minimum(time / rising + 1 / 3, 1)) ** 2 * np.exp(
            loudness - np.maximum(time - (offset - onset), 0) / fading
        )
        if not is_mechanical:
            bend += _wander(time, 0.07, 0.35 * intonation, rng) + rng.normal(-0.05, 0.2) * np.exp(
                -abs(time) / 0.04
            )
            envelope *= np.exp(_wander(time, 0.3, 0.2, rng) + rng.normal(-0.15, 0.35) * time)
            if not is_joining:
                envelope *= 1 - rng.uniform(0, 0.8) * np.exp(
                    np.minimum(time - (offset - onset), 0) / rng.uniform(0.03, 0.2)
                )
            if is_joined and rng.random() < sliding:
                bend += np.clip(notes[index - 1, 2] - pitch, -2, 2) * np.exp(-np.maximum(time, 0) / 0.025) / 2
        nearest = abs(instrument.pitches - pitch).argmin()
        steps = _SAMPLE_RATE / RATE * 2 ** ((pitch + tuning + bend - instrument.pitches[nearest]) / 12)
        # A slurred note has no attack of its own, and a player's is often quicker than the sample's.
        skipped = (
            0.2
            if is_joined
            else 0
            if is_mechanical or instrument.is_steady
            else rng.choice((0.01, 0.04, 0.1))
        )
        start = round((onset + time[0]) * RATE)
        _add_note(instrument.samples[nearest], skipped * _SAMPLE_RATE, steps, envelope, start, stem)
    return stem, notes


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
