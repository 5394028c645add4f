"""The one short-time Fourier transform. Not librosa's or scipy's, which hold a whole recording at once."""

import itertools
from collections.abc import Iterable, Iterator

import numpy as np


def stft_blocks(
    signal: np.ndarray | Iterable[np.ndarray],
    window: np.ndarray,
    hop: int,
    *,
    padding: tuple[int, int] | None = None,
    size: int | None = None,
    block_frames: int = 512,
) -> Iterator[np.ndarray]:
    """The spectrum of each frame, a block of frames at a time.

    Parameters
    ----------
    signal : np.ndarray, shape (..., n), or an iterable of consecutive pieces of one
    window : np.ndarray, shape (length,)
    hop : int
        Samples from one frame to the next, at most `length`.
    padding : (int, int), optional
        Zeros before and after the signal. The default, half a window, centres frame i on sample i * `hop`.
    size : int, optional
        Points of the transform. Default: `length`.
    block_frames : int
        Frames in each block but the last.

    Yields
    ------
    np.ndarray, shape (..., frames, size // 2 + 1)
        Complex, in single precision if the signal and the window are.
    """
    from scipy.fft import rfft

    if isinstance(signal, np.ndarray):
        signal = [signal]
    pieces = iter(signal)
    first = next(pieces)
    length = len(window)
    zeros_before, zeros_after = padding or (length // 2, length // 2)
    pending = np.zeros((*first.shape[:-1], zeros_before), first.dtype)
    tail = np.zeros((*first.shape[:-1], zeros_after), first.dtype)

    needed_samples = length + (block_frames - 1) * hop
    for piece in itertools.chain([first], pieces, [tail]):
        pending = np.concatenate([pending, piece], axis=-1)
        if piece is tail:  # The last block may be as short as one frame.
            needed_samples = length
        while pending.shape[-1] >= needed_samples:
            frames = np.lib.stride_tricks.sliding_window_view(pending, length, axis=-1)[..., ::hop, :]
            yield rfft(frames[..., :block_frames, :] * window, size)
            pending = pending[..., block_frames * hop :]


def stft(
    samples: np.ndarray, window: np.ndarray, hop: int, padding: tuple[int, int] | None = None
) -> np.ndarray:
    """(..., frames, bins) the blocks of `stft_blocks`, joined."""
    return np.concatenate(list(stft_blocks(samples, window, hop, padding=padding)), axis=-2)


def hann(length: int) -> np.ndarray:
    """(length,) the periodic Hann window in float32. Importing scipy.signal for it would take a second."""
    return np.hanning(length + 1)[:-1].astype(np.float32)
