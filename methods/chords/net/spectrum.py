"""Spectral peaks gathered into semitones, at a tuning that is estimated on a continuous scale."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import scipy

from bench.cache import cached
from bench.media.audio import Recording
from bench.media.stft import stft_blocks
from bench.methods.dsp.level import at_full_level

FRAME_SECONDS = 0.1
PITCHES = np.arange(24, 108)
"""MIDI numbers: seven octaves from C1."""
_RATE, _HOP, _WINDOW, _SIZE = 8820, 882, 3200, 4096
_BLOCK_FRAMES = 256
_FLOOR_BINS = 41
_TUNING_PITCHES = (48, 96)  # Lower peaks are imprecise, and higher ones are mostly overtones.
_TUNING_STRIDE = 3


@dataclass(frozen=True)
class Spectrum:
    magnitudes: np.ndarray
    """(frames, 84) at `PITCHES`. Frame i is centred on i * `FRAME_SECONDS`."""
    cents: float
    """The tuning that the semitones follow, from -50 to 50."""


@cached
def semitone_spectrum(recording: Recording, tuned: bool) -> Spectrum:
    samples = at_full_level(recording.load(_RATE))
    cents = _tuning(samples) if tuned else 0.0
    magnitudes = np.zeros((len(samples) // _HOP + 1, len(PITCHES)), np.float32)
    for frame, pitch, height in _peaks(samples, _HOP):
        place = pitch - cents / 100 - PITCHES[0]
        semitone = np.round(place).astype(int)
        inside = (semitone >= 0) & (semitone < len(PITCHES))
        in_tune = np.cos(np.pi * (place - semitone), dtype=np.float32)
        np.add.at(magnitudes, (frame[inside], semitone[inside]), (height * in_tune)[inside])
    return Spectrum(magnitudes, cents)


def _tuning(samples: np.ndarray) -> float:
    """Cents: the circular mean of the peaks' distances from the semitones of A4 = 440 Hz."""
    resultant = 0j
    for _, pitch, height in _peaks(samples, _TUNING_STRIDE * _HOP):
        reliable = (pitch > _TUNING_PITCHES[0]) & (pitch < _TUNING_PITCHES[1])
        resultant += np.sum(height[reliable] * np.exp(2j * np.pi * pitch[reliable]))
    return float(np.angle(resultant) * 50 / np.pi)


def _peaks(samples: np.ndarray, hop: int) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
    """Block by block, each peak's frame, fractional MIDI pitch, and height above the bins around it.

    Drums and noise raise the surrounding bins as much as the peak, so little of them is left.
    """
    window = np.hanning(_WINDOW).astype(np.float32)
    blocks = stft_blocks(samples, window, hop, size=_SIZE, block_frames=_BLOCK_FRAMES)
    for block, spectrum in enumerate(map(np.abs, blocks)):
        floor = scipy.ndimage.uniform_filter1d(spectrum, _FLOOR_BINS)[:, 1:-1].clip(1e-6)
        below, centre, above = spectrum[:, :-2], spectrum[:, 1:-1], spectrum[:, 2:]
        found = np.nonzero((centre > below) & (centre >= above) & (centre > floor))
        left, top, right = (np.log(bins[found] + 1e-9) for bins in (below, centre, above))
        offset = 0.5 * (left - right) / np.minimum(left - 2 * top + right, -1e-6)  # The top of a parabola.
        hertz = (found[1] + 1 + offset) * _RATE / _SIZE
        yield block * _BLOCK_FRAMES + found[0], 69 + 12 * np.log2(hertz / 440), centre[found] - floor[found]
