"""Seats the players before spaced microphones, a mixing desk or a head, in a random room."""

import random
from dataclasses import dataclass

import numpy as np
import scipy

from bench.methods.parts.hearing.bands import IMAGE_HERTZ, RATE, measure_bands
from scripts.note_network.players import Instrument, perform
from scripts.note_network.scores import SECONDS, compose

_LENGTH = SECONDS * RATE
_SIZE = 10 * RATE
_HERTZ = scipy.fft.rfftfreq(_SIZE, 1 / RATE).astype(np.float32)
_OCTAVES = np.log2(np.maximum(_HERTZ, 25) / 25)
_TAILS, _SHORTEST_REVERB, _LONGEST_REVERB = 240, 0.2, 2.6
_SEATS_KEPT = 2
_LEAST_DIRECT_DECIBELS = -1
"""Below this ratio of direct to reflected sound, a seat is not listened to alone."""


@dataclass(frozen=True)
class Take:
    levels: np.ndarray
    """(1 + seats, frames, 2, BANDS) of the mixture, then of some seats."""
    notes: list[np.ndarray]
    """The (n, 3) notes to be heard in each."""


def make_tails(rng: np.random.Generator) -> np.ndarray:
    """(tails, bins) spectra of reverberation with a power of 1, from the shortest to the longest."""
    time = np.arange(_SIZE - _LENGTH) / RATE
    tails = []
    for seconds in np.geomspace(_SHORTEST_REVERB, _LONGEST_REVERB, _TAILS):
        noise = rng.standard_normal(len(time))
        echoes = rng.integers(RATE // 300, int(RATE * min(0.02 + seconds / 20, 0.1)), 8)
        noise[echoes] += rng.normal(0, rng.uniform(0, 25), len(echoes))
        noise[: echoes.min()] = 0
        dull = scipy.signal.lfilter([0.5], [1, -0.5], noise)
        tail = dull * np.exp(-6.9 * time / seconds) + (noise - dull) * np.exp(-6.9 * time / seconds / 0.5)
        tails.append(scipy.fft.rfft((tail / np.linalg.norm(tail)).astype(np.float32), _SIZE))
    return np.array(tails)


def record(instruments: list[Instrument], tails: np.ndarray, seed: int, index: int) -> Take:
    voices = compose(random.Random(f"{seed} {index}"))
    rng = np.random.default_rng([seed, 1, index])
    room = rng.random()
    is_dry = room < 0.35
    is_hall = room > 0.62
    if is_hall:
        direct_decibels = rng.uniform(-10, 4)
        reverb = rng.integers(_TAILS * 3 // 5, _TAILS - 20)
    else:
        direct_decibels = rng.uniform(-1, 14)
        reverb = rng.integers(_TAILS * 3 // 5)
    paths = _direct_paths(len(voices), rng)
    looseness = rng.uniform(0.002, 0.03)
    balance = rng.uniform(1, 4.5)
    mix = np.zeros((2, len(_HERTZ)), np.complex64)
    played = []
    for voice, path in zip(voices, paths, strict=True):
        stem, notes = perform(voice, instruments, looseness, rng)
        level = stem[stem != 0].std() if stem.any() else 1
        spectrum = scipy.fft.rfft(stem, _SIZE) * _body(rng)
        spectrum *= np.float32(10 ** (rng.normal(0, balance) / 20) / level)
        mix += spectrum * path
        if not is_dry:
            first, second = tails[reverb + rng.choice(20, 2, replace=False)]
            alike = np.sinc(_HERTZ / 860)
            gain = np.float32(10 ** (-(direct_decibels + rng.normal(0, 1.5)) / 20))
            mix += gain * spectrum * np.array([first, alike * first + np.sqrt(1 - alike**2) * second])
        played.append(notes)
    cutoff = rng.uniform(3500, 8000) if rng.random() < 0.15 else 8000
    samples = scipy.fft.irfft(mix * (cutoff > _HERTZ))[:, :_LENGTH]
    pole = rng.choice((0, 0.9, 0.99))
    rumble = scipy.signal.lfilter([1], [1, -pole], rng.standard_normal(samples.shape, np.float32))
    noise_decibels = rng.uniform(-30, -8) if rng.random() < 0.1 else rng.uniform(-60, -30)
    samples += rumble * (samples.std() / rumble.std() * 10 ** (noise_decibels / 20))
    if rng.random() < 0.15 and (is_hall or len(voices) == 1):
        samples[:] = samples[0]
    images = None
    if len(voices) > 1 and (is_dry or direct_decibels > _LEAST_DIRECT_DECIBELS):
        largest_error = 0.04 if is_dry else 0.15
        images = _images(paths, rng.uniform(0, largest_error), rng)
    bands = measure_bands(samples / abs(samples).max(), rng.normal(0, 0.06), images)
    kept = rng.permutation(len(bands.seat_levels))[:_SEATS_KEPT]
    levels = np.concatenate([bands.levels[None], bands.seat_levels[kept]])
    seat_notes = [played[seat] for seat in kept]
    return Take(levels, [np.vstack(played), *seat_notes])


def _body(rng: np.random.Generator) -> np.ndarray:
    """(bins,) gains: a broad colour, and the narrow resonances that turn vibrato into tremolo."""
    knots = np.linspace(0, _OCTAVES[-1], 400)
    decibels = np.interp(knots, knots[::40], rng.normal(0, 3.5, 10))
    decibels += rng.normal(0, rng.choice((0.5, 2, 5)), 400)
    return np.interp(_OCTAVES, knots, 10 ** (decibels / 20)).astype(np.float32)


def _direct_paths(count: int, rng: np.random.Generator) -> np.ndarray:
    """(count, 2, bins) from each player, in any order, to each channel."""
    spacing = min(rng.uniform(12, 60), 170 / max(count - 1, 1))
    angles = spacing * (rng.permutation(count) - (count - 1) / 2 + rng.normal(0, 0.12, count))
    sides = np.sin(np.radians(angles + rng.normal(0, 8)))[:, None].astype(np.float32)
    kind = rng.choice(("spaced", "desk", "head"), p=(0.6, 0.12, 0.28))
    delays = sides * {"spaced": rng.uniform(3e-4, 9e-4), "desk": 0, "head": 7e-4}[kind]
    nepers = sides * {"spaced": 0, "desk": 2.0, "head": 2.0 * _HERTZ / (_HERTZ + 2000)}[kind]
    nepers = nepers.astype(np.float32)
    phases = np.float32(np.pi) * delays * _HERTZ
    turns = np.cos(phases) + 1j * np.sin(phases)
    gains = np.exp(nepers / 2)
    return np.stack([turns.conj() / gains, turns * gains], axis=1) / np.sqrt(np.cosh(nepers))[:, None]


def _images(paths: np.ndarray, error: float, rng: np.random.Generator) -> np.ndarray:
    """(seats, 3, IMAGE_HERTZ) as a method might estimate them."""
    left, right = np.moveaxis(paths[..., np.rint(IMAGE_HERTZ / _HERTZ[1]).astype(int)], 1, 0)
    errors = scipy.ndimage.zoom(
        rng.normal(0, error, (2, len(paths), 12)), (1, 1, len(IMAGE_HERTZ) / 12), order=1
    )
    left = left * np.exp(errors[0] + 1j * errors[1] * (0.3 + IMAGE_HERTZ / 1500))
    cross = 2 * left * right.conj()
    vectors = np.stack([cross.real, cross.imag, abs(left) ** 2 - abs(right) ** 2], axis=1)
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)
