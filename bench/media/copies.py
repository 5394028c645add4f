"""Tells whether two files hold the same recording, even re-encoded, resampled, trimmed or at another level.

Hashes of spectral peaks propose pairs cheaply, and the waveforms decide. Two performances of a song have
different waveforms, and so does a copy whose speed or pitch was changed.
"""

from collections.abc import Sequence

import numpy as np

from bench.cache import cached
from bench.media.audio import Recording
from bench.media.stft import hann, stft_blocks

_RATE = 4000  # Every codec keeps the waveform below 2 kHz.
_WINDOW, _HOP = 512, 64
_BANDS = (slice(8, 64), slice(64, 200))
_HASH_LAGS = (0, 12, 24, 36)  # Frames.
_FAINT = 0.03  # Of the loudest peak or block. What is fainter may be mostly the noise of a codec.
_SILENT = 1e-3  # Of the recording's loudest moment.
_COMMONEST_HASH = 50  # Recordings. A hash that more of them have says nothing.
_LEAST_SHARED_HASHES = 0.06
_MOST_CANDIDATES = 4
_BLOCK = _RATE // 2
_LEAST_CORRELATION = 0.7
_LONGEST_QUOTE_SECONDS = 10.0
NO_HASHES = np.empty(0, np.uint64)


@cached
def peak_hashes(recording: Recording) -> np.ndarray:
    """(n,) distinct uint64, each the strongest bin of two bands at four moments. Silence has none."""
    peaks, heights = [], []
    for block in map(np.abs, stft_blocks(recording.blocks(_RATE), hann(_WINDOW), _HOP)):
        peaks.append(np.column_stack([block[:, band].argmax(axis=1) + band.start for band in _BANDS]))
        heights.append(np.take_along_axis(block, peaks[-1], axis=1))
    height = np.concatenate(heights)
    audible = height > np.maximum(_FAINT * height.max(axis=1, keepdims=True), _SILENT * height.max())
    bins = np.pad(np.concatenate(peaks) * audible, ((0, _HASH_LAGS[-1]), (0, 0))).astype(np.uint8)
    hashes = np.hstack([bins[lag : lag + len(height)] for lag in _HASH_LAGS]).view(np.uint64)
    return np.unique(hashes[audible.any(axis=1)])


def likely_copies(first: Sequence[np.ndarray], second: Sequence[np.ndarray]) -> list[list[int]]:
    """For each of `first`, the few of `second` that share most hashes with it, the likeliest first."""
    from scipy.sparse import csr_array

    sizes = np.array([len(hashes) for hashes in (*first, *second)])
    _, columns = np.unique(np.concatenate([*first, *second]), return_inverse=True)
    rows = np.repeat(np.arange(len(sizes)), sizes)
    telling = np.bincount(columns, rows >= len(first))[columns] <= _COMMONEST_HASH
    has = csr_array((telling.astype(float), (rows, columns)), shape=(len(sizes), len(columns) + 1))
    has.eliminate_zeros()
    shared, candidates = has[: len(first)] @ has[len(first) :].T, []
    for index in range(len(first)):
        row = slice(*shared.indptr[index : index + 2])
        others = shared.indices[row]
        shares = shared.data[row] / np.minimum(sizes[index], sizes[len(first) + others])
        best = np.argsort(-shares, kind="stable")[:_MOST_CANDIDATES]
        candidates.append(others[best[shares[best] >= _LEAST_SHARED_HASHES]].tolist())
    return candidates


@cached
def is_copy(first: Recording, second: Recording) -> bool:
    """Whether they share nearly all their sound, or else 10 s or more that are half of the shorter one."""
    from scipy.fft import ifft, next_fast_len, rfft

    # The difference of samples keeps a common bass note from passing for a common waveform.
    a, b = (np.diff(recording.load(_RATE), prepend=np.float32(0)) for recording in (first, second))
    a, b = (samples / (np.abs(samples).max() or np.float32(1)) for samples in (a, b))
    size = next_fast_len(len(a) + len(b))
    # Analytic signals, so that neither polarity nor a fraction of a sample's delay matters.
    spectrum_a, spectrum_b = rfft(a, size), rfft(b, size)
    correlation = ifft(spectrum_a * spectrum_b.conj(), size)
    peak = int(np.abs(correlation).argmax())
    lag, phase = peak if peak < len(a) else peak - size, np.exp(1j * np.angle(correlation[peak]))
    turned = 2 * ifft(spectrum_b * np.complex64(phase), size)[: len(b)].real
    overlap = min(len(a) - max(lag, 0), len(b) - max(-lag, 0))
    x, y = a[max(lag, 0) :][:overlap], turned[max(-lag, 0) :][:overlap]
    agree = _block_sums(x * y) > _LEAST_CORRELATION * np.sqrt(_block_sums(x * x) * _block_sums(y * y))
    shared = _sounding_seconds(x, a, agree)
    shorter, longer = sorted(_sounding_seconds(samples, samples) for samples in (a, b))
    return shared > 0 and (shared >= 0.8 * longer or shared >= max(_LONGEST_QUOTE_SECONDS, shorter / 2))


def _block_sums(values: np.ndarray) -> np.ndarray:
    return np.add.reduceat(values, np.arange(0, len(values), _BLOCK), dtype=float)


def _sounding_seconds(part: np.ndarray, whole: np.ndarray, counted: np.ndarray | bool = True) -> float:
    """Seconds of the counted blocks of `part` that are not faint beside the loudest block of `whole`."""
    sounds = _block_sums(part**2) > _FAINT**2 * _block_sums(whole**2).max()
    return float(_block_sums(np.ones(len(part))) @ (sounds & counted)) / _RATE
