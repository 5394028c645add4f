"""Tells whether two files hold the same recording, even re-encoded, resampled, trimmed or at another level.

Hashes of spectral peaks propose pairs cheaply, and the waveforms decide. Two performances of a song have
different waveforms, and so does a copy whose speed or pitch was changed. A model file holds no audio, so it
keeps a sample of each recording's hashes, a sketch, and there the share of those that recur decides.
"""

import base64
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
_SKETCH_SIZE = 128  # Hashes: a kilobyte.
_SMALLEST_SKETCH = 16
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # Any large odd number: it shuffles the hashes the same way each time.
# In a trial, MP3 copies kept 0.44 of a sketch or more, and other recordings under 0.01.
_LEAST_SHARE_OF_SKETCH = 0.3


@cached
def peak_hashes(recording: Recording) -> np.ndarray:
    """(n,) distinct uint64, each the strongest bin of two bands at four moments. Silence has none."""
    peaks = []
    heights = []
    for block in map(np.abs, stft_blocks(recording.blocks(_RATE), hann(_WINDOW), _HOP)):
        peaks.append(np.column_stack([block[:, band].argmax(axis=1) + band.start for band in _BANDS]))
        heights.append(np.take_along_axis(block, peaks[-1], axis=1))
    height = np.concatenate(heights)
    audible = height > np.maximum(_FAINT * height.max(axis=1, keepdims=True), _SILENT * height.max())
    bins = np.pad(np.concatenate(peaks) * audible, ((0, _HASH_LAGS[-1]), (0, 0))).astype(np.uint8)
    hashes = np.hstack([bins[lag : lag + len(height)] for lag in _HASH_LAGS]).view(np.uint64)
    return np.unique(hashes[audible.any(axis=1)])


def sketch(recording: Recording) -> str:
    """A sample of its `peak_hashes`, as text. Empty for audio too plain to tell from other audio."""
    hashes = peak_hashes(recording)
    sample = hashes[np.argsort(hashes * _MIXER)[:_SKETCH_SIZE]].astype("<u8")
    if len(sample) < _SMALLEST_SKETCH:
        return ""
    return base64.b64encode(sample.tobytes()).decode()


def hashes_in_sketch(text: str) -> np.ndarray:
    return np.frombuffer(base64.b64decode(text), "<u8")


def fits_sketch(hashes: np.ndarray, sketched: np.ndarray) -> bool:
    """Whether a recording with these `peak_hashes` has the sound of a sketched one."""
    return bool(np.isin(sketched, hashes).mean() >= _LEAST_SHARE_OF_SKETCH)


def likely_copies(first: Sequence[np.ndarray], second: Sequence[np.ndarray]) -> list[list[int]]:
    """For each of `first`, the few of `second` that share most hashes with it, the likeliest first."""
    from scipy.sparse import csr_array

    sizes = np.array([len(hashes) for hashes in (*first, *second)])
    _, columns = np.unique(np.concatenate([*first, *second]), return_inverse=True)
    rows = np.repeat(np.arange(len(sizes)), sizes)
    telling = np.bincount(columns, rows >= len(first))[columns] <= _COMMONEST_HASH
    has = csr_array((telling.astype(float), (rows, columns)), shape=(len(sizes), len(columns) + 1))
    has.eliminate_zeros()
    shared = has[: len(first)] @ has[len(first) :].T
    candidates = []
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

    a = _normalised_difference(first)
    b = _normalised_difference(second)
    size = next_fast_len(len(a) + len(b))
    # Analytic signals, so that neither polarity nor a fraction of a sample's delay matters.
    spectrum_a = rfft(a, size)
    spectrum_b = rfft(b, size)
    correlation = ifft(spectrum_a * spectrum_b.conj(), size)
    peak = int(np.abs(correlation).argmax())
    lag = peak if peak < len(a) else peak - size
    phase = np.exp(1j * np.angle(correlation[peak]))
    turned = 2 * ifft(spectrum_b * np.complex64(phase), size)[: len(b)].real
    overlap = min(len(a) - max(lag, 0), len(b) - max(-lag, 0))
    x = a[max(lag, 0) :][:overlap]
    y = turned[max(-lag, 0) :][:overlap]
    agree = _block_sums(x * y) > _LEAST_CORRELATION * np.sqrt(_block_sums(x * x) * _block_sums(y * y))
    shared = _sounding_seconds(x, a, agree)
    shorter, longer = sorted([_sounding_seconds(a, a), _sounding_seconds(b, b)])
    return shared > 0 and (shared >= 0.8 * longer or shared >= max(_LONGEST_QUOTE_SECONDS, shorter / 2))


def _normalised_difference(recording: Recording) -> np.ndarray:
    """The difference of samples keeps a common bass note from passing for a common waveform."""
    difference = np.diff(recording.load(_RATE), prepend=np.float32(0))
    return difference / (np.abs(difference).max() or np.float32(1))


def _block_sums(values: np.ndarray) -> np.ndarray:
    return np.add.reduceat(values, np.arange(0, len(values), _BLOCK), dtype=float)


def _sounding_seconds(part: np.ndarray, whole: np.ndarray, counted: np.ndarray | bool = True) -> float:
    """Seconds of the counted blocks of `part` that are not faint beside the loudest block of `whole`."""
    sounds = _block_sums(part**2) > _FAINT**2 * _block_sums(whole**2).max()
    return float(_block_sums(np.ones(len(part))) @ (sounds & counted)) / _RATE
