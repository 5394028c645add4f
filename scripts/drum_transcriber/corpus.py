"""Drummers and bands, recorded apart and kept as spectra. Each example is a new mix of one with the other."""

import functools
import random
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import scipy

from bench.datasets.composer.styles import pick
from bench.media.stft import hann, stft_blocks
from bench.methods.drums.network import OUTPUTS, PASSAGE, inputs_of, loud_level
from bench.methods.drums.spectrum import BANDS, FRAME_SECONDS, HERTZ, HOP, NARROW, SIZE, band_powers, in_bands
from scripts.chord_net.instruments import Library
from scripts.drum_transcriber import bands, kits, singer, sounds
from scripts.drum_transcriber.drummer import drum
from scripts.drum_transcriber.effects import between

_TAKE_FRAMES = PASSAGE + 48
_OCTAVES = np.log2(HERTZ / HERTZ[0])
_CUTOFFS = [3800] + [5200] * 3 + [7600] + [10400] * 6 + [20000] * 13
"""Hertz at which files of 8, 11, 16 and 22 kHz end. Most end nowhere that the network sees."""


@dataclass(frozen=True)
class Stems:
    narrow: np.ndarray
    """(stems, frames, `NARROW`) complex, since sounds in one bin add by their phases."""
    wide: np.ndarray
    """(stems, frames, other bands) powers."""


@dataclass(frozen=True)
class Band:
    """A recording of accompaniment. A singer counts as a band with one stem."""

    stems: Stems
    grid: tuple[float, float]
    """Seconds a beat, and the swing."""


@dataclass(frozen=True)
class Take:
    stems: Stems
    strokes: np.ndarray
    """(frames, outputs) 1 at a stroke, falling to 0 a frame and a half away."""
    grid: tuple[float, float]
    downbeat: float
    """Seconds."""


def make_band(library: Library, seed: int, index: int) -> Band:
    piece = bands.compose(random.Random(f"{seed} {index}"))
    samples = bands.record(piece, library, np.random.default_rng([seed, 1, index]))
    return Band(_analysed(samples), (piece.beat_seconds, piece.swing))


def make_take(library: sounds.Library, grid: tuple[float, float], seed: int, index: int) -> Take:
    rng = np.random.default_rng([seed, 2, index])
    seconds = _TAKE_FRAMES * FRAME_SECONDS
    downbeat = rng.uniform(0.03, 0.3)
    strokes = [s._replace(time=s.time + downbeat) for s in drum(*grid, seconds - downbeat - 0.01, rng)]
    stems = _analysed(kits.record(strokes, library, _TAKE_FRAMES * HOP, rng))
    targets = np.zeros((_TAKE_FRAMES, len(OUTPUTS)), np.float32)
    frames = np.arange(_TAKE_FRAMES)
    for stroke in strokes:
        if stroke.kind in kits.VOICES and not stroke.is_bounce:
            column = targets[:, OUTPUTS.index(kits.VOICES[stroke.kind])]
            column[:] = np.maximum(column, np.minimum(1.5 - np.abs(frames - stroke.time / FRAME_SECONDS), 1))
    return Take(stems, targets, grid, downbeat)


def make_voice(grid: tuple[float, float], seed: int, index: int) -> Band:
    samples = singer.sing(grid[0], _TAKE_FRAMES * HOP, np.random.default_rng([seed, 4, index]))
    return Band(_analysed(samples[None]), grid)


def _analysed(stems: np.ndarray) -> Stems:
    frames = stems.shape[1] // HOP + 1
    narrow = np.zeros((len(stems), frames, NARROW), np.complex64)
    wide = np.zeros((len(stems), frames, BANDS - NARROW), np.float32)
    for index in np.flatnonzero(stems.any(axis=1)):
        samples = np.where(np.abs(stems[index]) < 1e-9, np.float32(0), stems[index])
        for block, spectrum in enumerate(stft_blocks(samples, hann(SIZE), HOP, block_frames=64)):
            span = slice(64 * block, 64 * block + len(spectrum))
            narrow[index, span] = spectrum[:, 1 : NARROW + 1]
            wide[index, span] = in_bands(spectrum)[:, NARROW:]
    return Stems(narrow, wide)


def batches(
    takes: list[Take], groups: list[Band], voices: list[Band], size: int, rng: np.random.Generator
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Endless batches of `size` examples. A drummer is mixed with a band and a singer at the same tempo."""
    bands_at = defaultdict(list)
    voices_at = defaultdict(list)
    for band in groups:
        bands_at[band.grid].append(band)
    for voice in voices:
        voices_at[voice.grid].append(voice)
    while True:
        chosen = [pick(takes, rng) for _ in range(size)]
        examples = []
        for take in chosen:
            voice = pick(voices_at[take.grid], rng)
            examples.append(mix(take, bands_at[take.grid], voice, rng))
        inputs, targets = zip(*examples, strict=True)
        yield np.stack(inputs), np.stack(targets)


def mix(
    take: Take, groups: list[Band], voice: Band, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """The network's inputs, and (frames, outputs + 3 × bands) targets.

    These are the strokes, and the powers of the drums, of the rest and of the mix.
    """
    first = int(rng.integers(_TAKE_FRAMES - PASSAGE))
    drums = _balanced(take.stems, first, rng.normal((1, 0, -5.5), (3.5, 3, 6.5))[:, None], rng)
    rest = _accompaniment(pick(groups, rng), first - take.downbeat / FRAME_SECONDS, 0, rng)
    if rng.random() < 0.45:  # A fuller band, with still one bass.
        more = _accompaniment(pick(groups, rng), first - take.downbeat / FRAME_SECONDS, -60, rng)
        rest = _added(rest, more, rng)
    if rng.random() < 0.55:
        start = max(round(first - take.downbeat / FRAME_SECONDS), 0)
        sung = _balanced(voice.stems, start, rng.uniform(-22, 0, (1, 1)) / (1 + (4000 / HERTZ) ** 2), rng)
        level = 10 ** (rng.normal(-2, 4.5) / 10) * _power(*rest).mean() / (_power(*sung).mean() + 1e-9)
        rest = _added(rest, (sung[0] * np.float32(level**0.5), sung[1] * np.float32(level)), rng)
    strokes = take.strokes[first : first + PASSAGE].copy()
    kind = rng.random()
    ratio = 10 ** (rng.normal(6, 5.5) / 10) * (_power(*drums).mean() + 1e-9) / (_power(*rest).mean() + 1e-9)
    drums_on, rest_on = np.ones((2, PASSAGE, 1), np.float32)
    if kind < 0.15:  # The drums alone.
        rest_on[:] = 0
    elif kind < 0.21 or not strokes.any():  # No drums.
        drums_on[:] = 0
        ratio = 1
    if rng.random() < 0.15:  # The file starts, or ends.
        if rng.random() < 0.7:
            silent = slice(int(between(2, 150, rng)))
        else:
            silent = slice(-rng.integers(9, 200), None)
        drums_on[silent] = rest_on[silent] = 0
    rest_on *= np.float32(ratio**0.5)
    drums = (drums[0] * drums_on, drums[1] * drums_on)
    rest = (rest[0] * rest_on, rest[1] * rest_on**2)
    powers = np.stack([_power(*drums), _power(*rest), _power(*_added(drums, rest, rng))])
    powers = _mastered(powers, rng)
    return inputs_of(powers[2]), np.hstack([strokes * drums_on, *powers])


def _accompaniment(
    band: Band, offset: float, bass_decibels: float, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """From `offset` frames after some downbeat. Sound fonts have less depth and presence than players."""
    bar = 4 * band.grid[0] / FRAME_SECONDS
    bars = rng.integers(1, int((band.stems.wide.shape[1] - _TAKE_FRAMES) / bar) + 1)
    decibels = np.tile(rng.normal((bass_decibels + 1, -1, -1), 3.5)[:, None], BANDS)
    decibels[0] += rng.uniform(-2, 9) / (1 + (HERTZ / 90) ** 3)
    decibels[1:] += rng.uniform(-2, 11, (2, 1)) / (1 + (1200 / HERTZ) ** 2)
    decibels[1] -= 10 * np.log10(1 + (HERTZ / between(4000, 25000, rng)) ** 8)
    return _balanced(band.stems, round(bars * bar + offset), decibels, rng)


def _balanced(
    stems: Stems, first: int, decibels: np.ndarray, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """A passage's narrow and wide bands, with each stem at its own level and through its own equaliser."""
    gains = np.array([10 ** ((level + _equaliser(3, rng)) / 20) for level in decibels], np.float32)
    turns = np.exp(2j * np.pi * rng.random((len(gains), 1))).astype(np.complex64)
    passage = slice(first, first + PASSAGE)
    return (
        (stems.narrow[:, passage] * (gains[:, :NARROW] * turns)[:, None]).sum(axis=0),
        np.einsum("stb,sb->tb", stems.wide[:, passage], gains[:, NARROW:] ** 2),
    )


def _added(
    one: tuple[np.ndarray, np.ndarray], other: tuple[np.ndarray, np.ndarray], rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """Two sounds in one band swell and cancel. A plain sum of powers is smoother than any recording."""
    agreement = _agreements()[rng.integers(len(_agreements()) - PASSAGE) :][:PASSAGE]
    return one[0] + other[0], one[1] + other[1] + 2 * np.sqrt(one[1] * other[1]) * agreement


@functools.cache
def _agreements() -> np.ndarray:
    """(frames, wide bands) how far the phases of two noises agree, from -1 to 1."""
    noises = np.random.default_rng(0).standard_normal((2, 40 * PASSAGE * HOP), np.float32)
    one = band_powers(noises[0])[:, NARROW:]
    other = band_powers(noises[1])[:, NARROW:]
    both = band_powers(noises.sum(axis=0))[:, NARROW:]
    return ((both - one - other) / (2 * np.sqrt(one * other))).clip(-0.99, 0.99)


def _power(narrow: np.ndarray, wide: np.ndarray) -> np.ndarray:
    return np.hstack([np.square(np.abs(narrow)), wide])


def _equaliser(spread: float, rng: np.random.Generator) -> np.ndarray:
    """(bands,) decibels: a smooth curve, a tilt and a ripple."""
    curve = np.interp(_OCTAVES, np.linspace(0, _OCTAVES[-1], 9), rng.normal(0, spread, 9))
    return curve + (_OCTAVES - 4) * rng.normal(0, spread / 4) + rng.normal(0, spread / 4, BANDS)


def _mastered(powers: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """(3, frames, bands) drums, rest and mix, through one chain, as shares of about the loud level."""
    low_cut = between(15, 60, rng) if rng.random() < 0.88 else between(60, 160, rng)
    powers *= (10 ** (_equaliser(2, rng) / 10) / (1 + (low_cut / HERTZ) ** 4)).astype(np.float32)
    powers /= np.float32(loud_level(powers[2]))
    if rng.random() < 0.5:  # A compressor or a limiter, of one band or of three.
        crossovers = (10, 50) if rng.random() < 0.4 else ()
        for part in np.split(powers, crossovers, axis=2):
            level = scipy.ndimage.uniform_filter1d(part[2].sum(axis=1), rng.integers(1, 12)).clip(0)
            threshold = level.mean() * between(0.3, 2, rng) + 1e-9
            gains = (1 + level / threshold) ** -rng.uniform(0.3, 0.9)
            part *= gains[:, None]
        powers /= np.float32(loud_level(powers[2]))
    hiss = 10 ** ((rng.uniform(-95, -52) + _equaliser(5, rng)) / 10)
    powers[1:] += hiss.astype(np.float32) * (0.5 + rng.random((PASSAGE, BANDS), np.float32))
    cutoff = pick(_CUTOFFS, rng) * rng.uniform(0.95, 1.06)
    level = rng.normal(0, 3)
    if rng.random() < 0.12:
        level -= rng.uniform(0, 18)
    return powers * (10 ** (level / 10) / (1 + np.minimum(HERTZ / cutoff, 1.4) ** 70)).astype(np.float32)
