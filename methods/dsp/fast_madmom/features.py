"""The input of madmom's downbeat networks: log spectra at three resolutions, and their spectral flux."""

import functools

import numpy as np

from bench.media.stft import stft_blocks

RATE, HOP = 44100, 441
FRAME_RATE = RATE // HOP

# Samples in a window, bands an octave, and the frames over which a rise is measured.
_RESOLUTIONS = ((1024, 3, 1), (2048, 6, 1), (4096, 12, 2))
_LOWEST_HZ, _HIGHEST_HZ = 30.0, 17000.0
_BLOCK_FRAMES = 64  # Few enough to stay in the processor's cache.


def spectral_features(samples: np.ndarray) -> np.ndarray:
    """Compute the features that madmom's networks were trained on.

    Parameters
    ----------
    samples : np.ndarray, shape (n,)
        Mono float32 at 44.1 kHz.

    Returns
    -------
    np.ndarray, shape (frames, 314)
        float32, 100 frames a second. Frame i is centred on sample 441 i.
    """
    frames = -(-len(samples) // HOP)
    pieces = np.split(samples, range(RATE, len(samples), RATE))
    columns = []
    for size, bands_an_octave, lag in _RESOLUTIONS:
        filters = _triangular_filters(size, bands_an_octave)
        blocks = stft_blocks(pieces, np.hanning(size).astype(np.float32), HOP, block_frames=_BLOCK_FRAMES)
        bands = np.concatenate([np.abs(block[:, : len(filters)]) @ filters for block in blocks])
        levels = np.log10(1 + bands[:frames])
        rises = np.zeros_like(levels)
        rises[lag:] = np.maximum(levels[lag:] - levels[:-lag], 0)
        columns += [levels, rises]
    return np.hstack(columns)


@functools.cache
def _triangular_filters(size: int, bands_an_octave: int) -> np.ndarray:
    """(bins up to the last used, bands) triangles of area 1, on the bins nearest a scale through 440 Hz."""
    scale = 440.0 * 2.0 ** (np.arange(-5 * bands_an_octave, 6 * bands_an_octave) / bands_an_octave)
    scale = scale[(scale >= _LOWEST_HZ) & (scale <= _HIGHEST_HZ)]
    corners = np.unique(np.round(scale * size / RATE))
    bins = np.arange(corners[-1])
    triangles = np.column_stack([np.interp(bins, corners, peak) for peak in np.eye(len(corners))[1:-1]])
    return (triangles / triangles.sum(axis=0)).astype(np.float32)
