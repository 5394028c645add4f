"""Sampled notes, from sound fonts and from a model of the voice, and the sampler that plays them."""

import functools
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numba
import numpy as np
import soxr

from bench.datasets.rendering.synth import synthesise
from bench.datasets.rendering.tracks import Track, note_array
from bench.methods.chords.net.spectrum import RATE

# Not TimGM6mb, through which the rendered test sets are played.
FONTS = ("FluidR3_GM.sf2", "MuseScore_General_Full.sf2", "sf_GMbank.sf2", "OPL-3_FM_128M.sf2")
LONGEST_SECONDS = 2.6
_SAMPLE_SECONDS, _SLOT_SECONDS = 2.9, 3.0
_OVERSAMPLING = 2  # So that linear interpolation is enough.
_FAMILIES = {
    "piano": ((0, 1, 2, 3), 26, 96),
    "keys": ((4, 5, 6, 7, 11, 46), 38, 90),
    "organ": ((16, 17, 18, 19, 21), 35, 90),
    "guitar": ((24, 25, 26, 27), 38, 86),
    "fuzz": ((29, 30), 38, 86),
    "bass": ((32, 33, 34, 35, 38, 39), 26, 56),
    "pad": ((48, 49, 50, 52, 61, 62, 89, 90), 35, 90),
    "low": ((42, 57, 66, 67, 70), 35, 72),
    "high": ((22, 40, 41, 56, 60, 65, 68, 71, 73, 81), 50, 90),
}
"""General MIDI programs, and the lowest and highest pitch."""
_KITS = (0, 8, 16, 25, 32)
_NO_EFFECTS = [(0.0, 91, 0), (0.0, 93, 0)]
_ALL_SOUND_OFF = 120
_VOWEL_FORMANTS = (
    (730, 1090, 2440),
    (530, 1840, 2480),
    (270, 2290, 3010),
    (570, 840, 2410),
    (300, 870, 2240),
    (660, 1720, 2410),
)
_SINGERS = 5


@dataclass(frozen=True)
class Instrument:
    pitches: np.ndarray
    """(n,) MIDI numbers."""
    samples: np.ndarray
    """(n, length), each of unit power at its start."""
    rate: int
    """Of what it plays. The samples are oversampled."""


Library = dict[str, list[Instrument]]
"""Instruments by family."""


def load_library(fonts: Path, rng: np.random.Generator, rate: int = RATE) -> Library:
    library: Library = defaultdict(list)
    for name in FONTS:
        is_synthetic = name.startswith("OPL")
        for family, (programs, lowest, highest) in _FAMILIES.items():
            chosen = programs[::4] if is_synthetic else programs
            library[family] += _sampled(fonts / name, chosen, np.arange(lowest, highest + 1, 3), False, rate)
        if not is_synthetic:
            library["drums"] += _sampled(fonts / name, _KITS, np.r_[36:39, 41:52, 63], True, rate)
    library["voice"] = [_vowel(formants, rng, rate) for formants in _VOWEL_FORMANTS * _SINGERS]
    return dict(library)


def _sampled(
    font: Path, programs: tuple[int, ...], pitches: np.ndarray, is_drum: bool, rate: int
) -> list[Instrument]:
    """All programs in one pass, since loading a font is slow."""
    slots = len(programs) * len(pitches)
    ends = [(_SLOT_SECONDS * slot + _SAMPLE_SECONDS, _ALL_SOUND_OFF, 0) for slot in range(slots)]
    tracks = []
    for index, program in enumerate(programs):
        starts = _SLOT_SECONDS * (index * len(pitches) + np.arange(len(pitches)))
        velocity = 70 + 20 * (index % 3)
        notes = []
        for start, pitch in zip(starts, pitches, strict=True):
            notes.append((start, start + _SAMPLE_SECONDS, pitch, velocity))
        tracks.append(Track("notes", program, is_drum, note_array(notes), np.array(_NO_EFFECTS + ends)))
    played = synthesise(tracks, _SLOT_SECONDS * slots, font, rate)
    by_program = soxr.resample(played, rate, _OVERSAMPLING * rate).reshape(len(programs), len(pitches), -1)
    return [_normalised(pitches, samples, rate) for samples in by_program]


def _normalised(pitches: np.ndarray, samples: np.ndarray, rate: int) -> Instrument:
    levels = samples[:, : _OVERSAMPLING * rate // 2].std(axis=1)
    sounds = levels > 0.03 * levels.max()  # Fonts are silent beyond an instrument's range.
    return Instrument(pitches[sounds], (samples[sounds] / levels[sounds, None]).astype(np.float32), rate)


def _vowel(formants: tuple[int, int, int], rng: np.random.Generator, played_rate: int) -> Instrument:
    """Harmonics through a singer's resonances, with a pitch that is never quite steady."""
    pitches = np.arange(41, 84, 3)
    rate = _OVERSAMPLING * played_rate
    centres = np.r_[formants, 3200] * rng.uniform(0.9, 1.2) * np.exp(rng.normal(0, 0.06, 4))
    tilt = rng.uniform(0.9, 1.7)
    time = np.arange(int(_SLOT_SECONDS * rate)) / rate
    cycle = np.arange(1024) / 1024
    samples = []
    for hertz in 440 * 2 ** ((pitches - 69) / 12):
        harmonics = np.arange(1, int(4100 / hertz) + 1)
        ratios = hertz * harmonics[:, None] / centres
        gains = harmonics**-tilt / np.abs(1 - ratios**2 + 0.15j * ratios).prod(axis=1)
        wave = gains @ np.sin(2 * np.pi * (harmonics[:, None] * cycle + rng.random((len(gains), 1))))
        jitter = np.interp(time, np.linspace(0, _SLOT_SECONDS, 40), rng.normal(0, 0.005, 40))
        phase = np.cumsum(hertz * (1 + jitter)) / rate
        samples.append(np.interp(phase % 1, cycle, wave) * np.minimum(time / 0.04, 1))
    return _normalised(pitches, np.array(samples), played_rate)


def play(instrument: Instrument, notes: np.ndarray, release: float, out: np.ndarray) -> None:
    """Add (n, 7) notes to `out`, at the instrument's rate.

    A note is its start and length in seconds, its fractional pitch, its gain, and in semitones its vibrato,
    how far off it starts, and how far it slides in a second.
    """
    nearest = np.abs(notes[:, 2:3] - instrument.pitches).argmin(axis=1)
    shifts = notes[:, 2] - instrument.pitches[nearest]
    _sampler(instrument.rate)(instrument.samples, nearest, shifts, notes, release, out)


@functools.cache
def _sampler(rate: int) -> Callable[..., None]:
    """Compiled for one rate. As an argument it would change the rounding, and so the shipped weights."""

    @numba.njit(fastmath=True)
    def add_notes(
        samples: np.ndarray,
        nearest: np.ndarray,
        shifts: np.ndarray,
        notes: np.ndarray,
        release: float,
        out: np.ndarray,
    ) -> None:
        block = 32
        fading = np.exp(-1 / (release * rate))
        for index in range(len(notes)):
            start, length, _, gain, vibrato, scoop, slide = notes[index]
            sample, place, first = samples[nearest[index]], 0.0, max(int(start * rate), 0)
            for at in range(first, min(first + int((length + 4 * release) * rate), len(out) - block), block):
                age = (at - first) / rate
                bend = vibrato * min(4 * age, 1) * np.sin((32 + index % 7) * age) + scoop * np.exp(
                    -age / 0.07
                )
                step = _OVERSAMPLING * 2 ** ((shifts[index] + bend + slide * age) / 12)
                if place + block * step >= _SAMPLE_SECONDS * _OVERSAMPLING * rate:
                    break
                decay = fading if age > length else 1.0
                for offset in range(at, at + block):
                    whole = int(place)
                    out[offset] += gain * (
                        sample[whole] + (place - whole) * (sample[whole + 1] - sample[whole])
                    )
                    place += step
                    gain *= decay

    return add_notes
