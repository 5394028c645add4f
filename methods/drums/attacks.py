"""Finds every attack in a recording and describes its sound, for the transcriber's network."""

import functools
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.lib.stride_tricks import sliding_window_view

from bench.media.stft import stft_blocks

RATE, SIZE, HOP = 22050, 1024, 220
_FLOOR = 3e-4  # Of the recording's loud level.
_LEAST_RISE = 0.035
_BEFORE, _AROUND = -3, (-7, 0, 1, 3, 5, 8, 13)  # Frames from the attack.
_LEAD = 0.002  # Seconds by which a stroke follows the frame at which it is found.


@dataclass(frozen=True)
class Attacks:
    times: np.ndarray
    """(n,) seconds."""
    features: np.ndarray
    """(n, 11 × bands) float32, the same at any level of the recording."""
    rises: np.ndarray
    """(n, bands) the gain in magnitude, as a share of the recording's loud level."""


def band_magnitudes(samples: np.ndarray) -> np.ndarray:
    """(frames, bands) from 40 Hz to 10 kHz, of (n,) samples at `RATE`."""
    blocks = stft_blocks(
        samples.astype(np.float32), np.hanning(SIZE).astype(np.float32), HOP, block_frames=2048
    )
    return np.vstack([np.abs(block) @ _filters() for block in blocks])


def find_attacks(bands: np.ndarray) -> Attacks:
    """The peaks of spectral flux in (frames, bands) magnitudes. Many are no drum's."""
    loudest = bands.max(axis=1)
    loud = max(float(np.percentile(loudest, 99)), 0.05 * float(loudest.max()), 1e-20)
    margin = max(map(abs, _AROUND))
    magnitudes = np.pad(bands / np.float32(loud), ((margin, margin), (0, 0)))
    levels = np.log10(magnitudes + np.float32(_FLOOR))
    frames = _peaks(levels)
    frames = frames[(frames >= margin) & (frames < len(levels) - margin)]
    rises = np.maximum(magnitudes[frames[:, None] + [1, 2, 3]].max(axis=1) - magnitudes[frames + _BEFORE], 0)
    if not len(frames):
        return Attacks(np.empty(0), np.empty((0, 11 * bands.shape[1]), np.float32), rises)
    # Each sound is set against the loud sounds of its own recording, whatever the kit and microphones.
    log_rises = np.log10(rises + np.float32(_FLOOR))
    strong = np.percentile(log_rises, 95, axis=0)
    before = levels[frames + _BEFORE]
    parts = [
        *(levels[frames + offset] - before for offset in _AROUND),
        before - strong,
        log_rises - strong,
        10 ** np.minimum(log_rises - strong, 0.3),
        np.broadcast_to(strong + 1, before.shape),
    ]
    return Attacks((frames - margin) * HOP / RATE + _LEAD, np.hstack(parts).astype(np.float32), rises)


def _peaks(levels: np.ndarray) -> np.ndarray:
    """Frames at which the rise in log level is the greatest within 20 ms. Each third of the bands counts."""
    rise = np.maximum(levels[2:] - levels[:-2], 0)
    thirds = np.stack([part.mean(axis=1) for part in np.array_split(rise, 3, axis=1)])
    flux = np.convolve(np.pad(np.sqrt((thirds**2).mean(axis=0)), (2, 0)), [0.25, 0.5, 0.25], "same")
    highest = scipy.ndimage.maximum_filter1d(flux, 5, mode="constant")
    floor = np.convolve(np.pad(flux, 10), np.ones(21) / 21, "valid")
    return np.flatnonzero((flux == highest) & (flux > _LEAST_RISE) & (flux > floor))


@functools.cache
def _filters() -> np.ndarray:
    """(bins, bands) triangles, a bin apart at the bottom and evenly spaced in pitch above."""
    edges = np.unique(np.round(np.geomspace(1, 500, 58)))
    bins = np.arange(SIZE // 2 + 1)
    triangles = np.column_stack([np.interp(bins, trio, [0, 1, 0]) for trio in sliding_window_view(edges, 3)])
    return (triangles / np.sqrt(triangles.sum(axis=0))).astype(np.float32)
