"""Spectral peaks gathered into semitones, at a tuning that is followed through the recording."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import scipy

from bench.cache import cached
from bench.media.audio import Recording
from bench.media.stft import stft_blocks
from bench.methods.chords.net.tuning import follow_tuning
from bench.methods.dsp.level import at_full_level

FRAME_SECONDS = 0.1
PITCHES = np.arange(24, 108)
"""MIDI numbers: seven octaves from C1."""
RATE = 8820
_HOP, _WINDOW, _SIZE = 882, 3200, 4096
_BLOCK_FRAMES = 256
_FLOOR_BINS = 41
_TUNING_PITCHES = (48, 96)  # Lower peaks are imprecise, and higher ones are mostly overtones.


@dataclass(frozen=True)
class Spectrum:
    magnitudes: np.ndarray
    """(frames, 84) at `PITCHES`. Frame i is centred on i * `FRAME_SECONDS`."""
    cents: float
    """The tuning in which the recording opens, from -50 to 50."""


@cached
def semitone_spectrum(recording: Recording, tuned: bool) -> Spectrum:
    return spectrum_of(recording.load(RATE), tuned)


def spectrum_of(samples: np.ndarray, tuned: bool) -> Spectrum:
    """From mono samples at `RATE`. Unless `tuned`, A4 is 440 Hz."""
    frames = len(samples) // _HOP + 1
    blocks = list(_peaks(at_full_level(samples)))
    opening = 0.0
    cents = np.zeros(frames)
    if tuned:
        opening, cents = follow_tuning(_phasors(blocks, frames))
    magnitudes = np.zeros((frames, len(PITCHES)), np.float32)
    for frame, pitch, height in blocks:
        place = pitch - cents[frame] / 100 - PITCHES[0]
        semitone = np.round(place).astype(int)
        inside = (semitone >= 0) & (semitone < len(PITCHES))
        in_tune = np.cos(np.pi * (place - semitone), dtype=np.float32)
        np.add.at(magnitudes, (frame[inside], semitone[inside]), (height * in_tune)[inside])
    return Spectrum(magnitudes, opening)


def _phasors(blocks: list[tuple[np.ndarray, np.ndarray, np.ndarray]], frames: int) -> np.ndarray:
    """(frames,) sums of the peaks, each turned by its distance from the semitones of A4 = 440 Hz."""
    phasors = np.zeros(frames, np.complex64)
    for frame, pitch, height in blocks:
        reliable = (pitch > _TUNING_PITCHES[0]) & (pitch < _TUNING_PITCHES[1])
        angle = np.float32(2 * np.pi) * (pitch[reliable] % 1)
        np.add.at(phasors, frame[reliable], height[reliable] * (np.cos(angle) + 1j * np.sin(angle)))
    return phasors


def _peaks(samples: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
    """Block by block, each peak's frame, fractional MIDI pitch, and height above the bins around it.

    Drums and noise raise the surrounding bins as much as the peak, so little of them is left.
    """
    window = np.hanning(_WINDOW).astype(np.float32)
    blocks = stft_blocks(samples, window, _HOP, size=_SIZE, block_frames=_BLOCK_FRAMES)
    for block, complex_spectrum in enumerate(blocks):
        spectrum = np.abs(complex_spectrum)
        floor = scipy.ndimage.uniform_filter1d(spectrum, _FLOOR_BINS)[:, 1:-1].clip(1e-6)
        below, centre, above = spectrum[:, :-2], spectrum[:, 1:-1], spectrum[:, 2:]
        found = np.nonzero((centre > below) & (centre >= above) & (centre > floor))
        left = np.log(below[found] + 1e-9)
        top = np.log(centre[found] + 1e-9)
        right = np.log(above[found] + 1e-9)
        offset = 0.5 * (left - right) / np.minimum(left - 2 * top + right, -1e-6)  # The top of a parabola.
        pitch = 69 + 12 * np.log2((found[1] + 1 + offset) * RATE / _SIZE / 440)
        frame = block * _BLOCK_FRAMES + found[0]
        yield frame.astype(np.int32), pitch.astype(np.float32), centre[found] - floor[found]
