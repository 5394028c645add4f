"""What an engineer does to a track: equalisers, compressors and rooms, each set at random."""

import numpy as np
import scipy

from bench.methods.drums.spectrum import RATE

_BLOCK = 32  # Samples that a compressor gives one gain.


def gain(decibels: float) -> np.float32:
    return np.float32(10 ** (decibels / 20))


def between(lowest: float, highest: float, rng: np.random.Generator) -> float:
    """Evenly spread on a scale of octaves."""
    return float(np.exp(rng.uniform(np.log(lowest), np.log(highest))))


def filtered(
    samples: np.ndarray, hertz: float | tuple[float, float], kind: str, order: int = 2
) -> np.ndarray:
    sections = scipy.signal.butter(order, hertz, kind, fs=RATE, output="sos")
    # The offset keeps a fading filter from the denormal numbers, which are slow.
    return scipy.signal.sosfilt(sections, samples + np.float32(1e-12)).astype(np.float32)


def compress(samples: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Lets an attack through, and brings up what follows it."""
    power = np.square(samples).reshape(-1, _BLOCK).mean(axis=1)
    memory = np.exp(-_BLOCK / RATE / between(0.01, 0.15, rng))
    power = scipy.signal.lfilter([1 - memory], [1, -memory], power + 1e-12)
    gains = (1 + power / (power.max() * between(0.005, 0.2, rng))) ** -rng.uniform(0.15, 0.45)
    return samples * np.repeat(gains.astype(np.float32), _BLOCK)


def saturate(samples: np.ndarray, drive: float) -> np.ndarray:
    scale = np.float32(drive / (np.abs(samples).max() + 1e-9))
    return np.tanh(samples * scale) / scale


def make_room(rng: np.random.Generator) -> np.ndarray:
    """The response, of unit energy, of a booth, a hall or a gated plate. Its treble dies first."""
    seconds = between(0.15, 1.8, rng)
    time = np.arange(int(min(0.7 * seconds, 0.9) * RATE), dtype=np.float32) / RATE
    noise = filtered(rng.standard_normal(len(time), np.float32), between(40, 400, rng), "highpass", 1)
    dull = filtered(noise, between(500, 5000, rng), "lowpass", 1)
    tail = (dull + rng.uniform(0, 0.6) * noise * np.exp(-time * 4 / seconds)) * np.exp(-6.9 * time / seconds)
    if rng.random() < 0.1:
        tail = tail[: int(rng.uniform(0.12, 0.3) * RATE)]
    tail[rng.integers(RATE // 30, size=6)] += rng.normal(0, rng.uniform(0, 0.3) * np.linalg.norm(tail), 6)
    return np.r_[np.zeros(rng.integers(60, 700)), tail / np.linalg.norm(tail)].astype(np.float32)


def reverberate(samples: np.ndarray, room: np.ndarray, decibels: float) -> np.ndarray:
    response = room * gain(decibels)
    response[0] = 1
    return scipy.signal.fftconvolve(samples, response)[: len(samples)]
