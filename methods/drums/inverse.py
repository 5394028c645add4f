"""Spectra back into samples."""

from collections.abc import Iterable

import numpy as np
import scipy.fft


def overlap_add(blocks: Iterable[np.ndarray], window: np.ndarray, hop: int, length: int) -> np.ndarray:
    """(length,) samples from the (frames, bins) blocks of `stft_blocks`, whose window is four hops or more.

    Not librosa.istft, which needs the whole spectrogram in memory.
    """
    overlap = len(window) // hop
    hops, weights = np.zeros((2, length // hop + overlap, hop), np.float32)
    start = 0
    for spectrum in blocks:
        frames = scipy.fft.irfft(spectrum) * window
        for part in range(overlap):
            place = slice(start + part, start + part + len(frames))
            within = slice(part * hop, (part + 1) * hop)
            hops[place] += frames[:, within]
            weights[place] += window[within] ** 2
        start += len(frames)
    kept = slice(len(window) // 2, len(window) // 2 + length)
    return hops.ravel()[kept] / weights.ravel()[kept]
