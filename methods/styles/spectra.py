"""Loading of songs and templates, spectrograms, and their resampling from seconds to beats."""

import functools

import numpy as np

from bench.errors import InputError
from bench.media.audio import Recording
from bench.media.stft import hann, stft_blocks
from bench.methods.dsp.level import at_full_level
from bench.tasks.styles.types import Template

RATE = 22050
"""Half the paper's sample rate, with frames and hops halved to match. The paper's CQT ends at 8372 Hz."""
_SHORTEST_STEM = 0.9  # As a fraction of four bars.


def load_stems(template: Template) -> tuple[np.ndarray, np.ndarray]:
    """The samples of the drums and of the rest, at a peak of 1."""
    stems = recorded_stems(template)
    stems /= np.abs(stems).max()
    return stems[0], stems[1]


def recorded_stems(template: Template, rate: int = RATE) -> np.ndarray:
    """(2, samples) the drums and the rest, both as long as the four bars."""
    end = float(template.beat_times[-1])
    stems = np.zeros((2, round(end * rate)), np.float32)
    for stem, recording in zip(stems, (template.drums, template.pitched), strict=True):
        if recording is None:
            continue
        if recording.duration - template.start < _SHORTEST_STEM * (end - template.start):
            raise InputError(
                f"{recording.path} lasts {recording.duration:.1f} s, but four bars of '{template.name}' "
                f"end at {end:.1f} s. Check its tempo, or record it again."
            )
        samples = recording.load(rate)[: len(stem)]
        stem[: len(samples)] = samples
    if not stems.any():
        raise InputError(f"The recordings of '{template.name}' are silent. Record it again.")
    return stems


def load_song(recording: Recording, rate: int = RATE) -> np.ndarray:
    """Samples at a peak of 1."""
    samples = recording.load(rate)
    if not samples.any():
        raise InputError(f"{recording.path} is silent, so no style fits it.")
    return at_full_level(samples)


def spectrogram(samples: np.ndarray, size: int, hop: int, bank: np.ndarray | None = None) -> np.ndarray:
    """(frames, bins) magnitudes, frame i centred on sample i * `hop`. `bank` pools the bins' power."""
    magnitudes = []
    for block in stft_blocks(samples, hann(size), hop):
        power = block.real**2 + block.imag**2
        if bank is not None:
            power = power @ bank
        magnitudes.append(np.sqrt(power))
    return np.concatenate(magnitudes)


@functools.cache
def log_bank(size: int, lowest: float, per_octave: int, bands: int, rate: int = RATE) -> np.ndarray:
    """(bins, bands) triangular filters of constant Q from `lowest` Hz, each at least one FFT bin wide.

    Not librosa.cqt, whose frames lengthen at low pitches, where the paper's frame is fixed.
    """
    centres = lowest * 2 ** (np.arange(bands) / per_octave) * size / rate
    widths = np.maximum(centres * (2 ** (1 / per_octave) - 1), 1)
    return np.maximum(1 - np.abs(np.arange(size // 2 + 1)[:, None] - centres) / widths, 0).astype(np.float32)


def constant_q(
    samples: np.ndarray, size: int, hop: int, lowest: float, per_octave: int, bands: int
) -> np.ndarray:
    """(frames, bands) magnitudes by Brown and Puckette's method. `lowest` is in cycles a sample."""
    kernels = _spectral_kernels(size, lowest, per_octave, bands)
    blocks = stft_blocks(samples, np.ones(size, np.float32), hop)
    return np.concatenate([np.abs(block @ kernels) for block in blocks])


@functools.cache
def _spectral_kernels(size: int, lowest: float, per_octave: int, bands: int) -> np.ndarray:
    """(bins, bands) spectra of Hann windows of Q cycles, or of one frame where that is shorter."""
    cycles = lowest * 2 ** (np.arange(bands) / per_octave)
    lengths = np.minimum(1 / (2 ** (1 / per_octave) - 1) / cycles, size)
    offsets = np.arange(size)[:, None] - size // 2
    windows = np.where(np.abs(offsets) < lengths / 2, np.cos(np.pi * offsets / lengths) ** 2, 0) / lengths
    kernels = np.fft.ifft(windows * np.exp(-2j * np.pi * cycles * offsets), axis=0)
    return kernels[: size // 2 + 1].astype(np.complex64)


def average_between(frames: np.ndarray, hop: int, edges: np.ndarray, rate: int = RATE) -> np.ndarray:
    """(n, bins) means of (frames, bins) between (n + 1,) rising times in seconds. Past the ends is 0."""
    totals = np.zeros((len(frames) + 1, frames.shape[1]))
    np.cumsum(frames, axis=0, out=totals[1:])
    places = edges * rate / hop + 0.5
    inside = np.clip(places, 0, len(frames))
    whole = np.minimum(inside.astype(int), len(frames) - 1)
    integral = totals[whole] + (inside - whole)[:, None] * frames[whole]
    return (np.diff(integral, axis=0) / np.diff(places)[:, None]).astype(np.float32)
