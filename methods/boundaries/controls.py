"""Detectors that cannot hear a genre. Where one scores, the test has a shortcut."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
import scipy

from bench.cache import cached
from bench.data import Example
from bench.media.audio import Recording
from bench.media.stft import hann, stft_blocks
from bench.methods.boundaries.choosing import best_setting
from bench.methods.boundaries.spectra import RATE
from bench.tasks.boundaries.sections import Curve, Sections

_FRAME = 2048
_FRAME_SECONDS = _FRAME / RATE
_BANDS = {"rumble": (0, 40), "top": (10_000, RATE), "all": (0, RATE)}
_WINDOWS = (1.0, 2.0, 4.0, 8.0)
_THRESHOLDS = (np.inf, *np.geomspace(40, 0.25, 32))
_NEAREST_SECONDS = 8.0


@dataclass
class _JumpDetector:
    """Its window and threshold are fitted, so that a shortcut cannot hide behind a poor setting."""

    bands: ClassVar[tuple[str, ...]]

    def prepare(self, recording: Recording) -> None:
        band_levels(recording)

    def fit(self, examples: Sequence[Example[Recording, Sections]]) -> None:
        levels = [self._levels(example.input) for example in examples]
        peaks = {window: [_peaks(jumps(own, window)) for own in levels] for window in _WINDOWS}
        self.window, self.threshold = best_setting(
            itertools.product(_WINDOWS, map(float, _THRESHOLDS)),
            lambda setting: (times[heights > setting[1]].tolist() for times, heights in peaks[setting[0]]),
            [example.reference for example in examples],
        )

    def predict(self, recording: Recording) -> Sections:
        curve = jumps(self._levels(recording), self.window)
        times, heights = _peaks(curve)
        curves = {"jump (dB)": Curve(np.arange(len(curve)) * _FRAME_SECONDS, curve)}
        return Sections(tuple(times[heights > self.threshold]), recording.duration, curves=curves)

    def _levels(self, recording: Recording) -> np.ndarray:
        levels = band_levels(recording)
        return np.column_stack([levels[band] for band in self.bands])


@dataclass
class BandEdges(_JumpDetector):
    """Hears only what lies below 40 Hz and above 10 kHz, where one file differs from the next."""

    bands = ("rumble", "top")


@dataclass
class LevelJumps(_JumpDetector):
    """Hears only the level."""

    bands = ("all",)


@cached
def band_levels(recording: Recording) -> dict[str, np.ndarray]:
    """(frames,) decibels in each band. Frame i starts at i * 93 ms."""
    hertz = np.fft.rfftfreq(_FRAME, 1 / RATE)
    masks = np.array([(hertz >= low) & (hertz < high) for low, high in _BANDS.values()], np.float32).T
    spectra = stft_blocks(recording.blocks(RATE), hann(_FRAME), _FRAME, padding=(0, _FRAME))
    power = np.concatenate([np.abs(block) ** 2 @ masks for block in spectra])
    return dict(zip(_BANDS, 10 * np.log10(power.T + 1e-12), strict=True))


def jumps(levels: np.ndarray, seconds: float) -> np.ndarray:
    """(frames,) the distance between the mean (frames, bands) levels of the windows before and from a frame.

    It is 0 where either window would pass an end of the piece.
    """
    size, found = round(seconds / _FRAME_SECONDS), np.zeros(len(levels))
    sums = np.vstack([np.zeros(levels.shape[1]), levels.cumsum(axis=0, dtype=float)])
    cuts = np.arange(size, len(levels) - size)
    found[cuts] = np.linalg.norm(sums[cuts + size] - 2 * sums[cuts] + sums[cuts - size], axis=1) / size
    return found


def _peaks(curve: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    frames = scipy.signal.find_peaks(curve, distance=_NEAREST_SECONDS / _FRAME_SECONDS)[0]
    return frames * _FRAME_SECONDS, curve[frames]
