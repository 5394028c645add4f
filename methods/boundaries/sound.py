"""`genre_segmenter`'s features, in blocks of half a second. None depends on the recording's level."""

from dataclasses import dataclass

import numpy as np
import scipy

from bench.media.audio import Recording
from bench.methods.boundaries import spectra
from bench.methods.boundaries.spectra import BLOCK

BLOCK_SECONDS = BLOCK / spectra.FRAME_RATE
_MFCCS = 40
_FLUTTER_BANDS = 16
_SILENCE = 1e-4  # 40 dB under the piece's mean power.
_POWER_FLOOR = 1e-6
_MAGNITUDE_FLOOR = 1e-4
_ENVELOPE_BINS = 15


@dataclass(frozen=True)
class Sound:
    """The features of a recording's blocks of half a second. Silent blocks are left out."""

    starts: np.ndarray
    """(blocks,) start times in seconds."""
    mfcc: np.ndarray
    """(blocks, `BLOCK`, 40), from coefficient 1."""
    onsets: np.ndarray
    """(blocks, `BLOCK`) onset strength: the mean rise of the log mel spectrum."""
    flutter: np.ndarray
    """(blocks, 16) log mean absolute change of each band's level: low if sustained, high if percussive."""
    partials: np.ndarray
    """(blocks, bins) the log spectrum less its envelope, with norm 1. It shows the notes and tuning."""

    def __len__(self) -> int:
        return len(self.starts)


def block_features(recording: Recording) -> Sound:
    return blocks_from_spectra(spectra.analyse(recording, for_paper=False))


def blocks_from_spectra(analysis: spectra.Spectra) -> Sound:
    count = len(analysis.mel) // BLOCK
    mel = analysis.mel[: count * BLOCK].reshape(count, BLOCK, spectra.MEL_BANDS)
    kept = np.flatnonzero(mel.mean(axis=(1, 2)) > _SILENCE)
    levels = np.log(mel[kept] + np.float32(_POWER_FLOOR))
    frames = levels.reshape(-1, spectra.MEL_BANDS)
    steps = np.zeros_like(frames)
    steps[2:] = frames[2:] - frames[:-2]
    bands = steps.reshape(len(kept), BLOCK, _FLUTTER_BANDS, spectra.MEL_BANDS // _FLUTTER_BANDS)
    partials = np.log(analysis.partials[kept] + _MAGNITUDE_FLOOR)
    partials -= scipy.ndimage.uniform_filter1d(partials, _ENVELOPE_BINS, axis=1)
    return Sound(
        starts=kept * BLOCK_SECONDS,
        mfcc=scipy.fft.dct(levels, norm="ortho")[:, :, 1 : _MFCCS + 1].copy(),
        onsets=np.maximum(bands, 0).mean(axis=(2, 3)),
        flutter=np.log(np.abs(bands).mean(axis=(1, 3)) + 0.02),
        partials=partials / np.maximum(np.linalg.norm(partials, axis=1, keepdims=True), 1e-6),
    )
