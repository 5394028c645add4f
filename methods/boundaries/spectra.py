"""The spectral features of both boundary detectors, computed block by block."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from bench.audio import Recording

RATE = 22050
FRAME_RATE = 50
MEL_BANDS = 64
_HOP = RATE // FRAME_RATE
_WINDOW = 2048


@dataclass(frozen=True)
class Spectra:
    """Frame i is centred on i / `FRAME_RATE` seconds. Scaled so that the level of the audio is lost."""

    mel: np.ndarray
    """(frames, `MEL_BANDS`) power, with a mean of 1. All 0 for silence."""
    chroma: np.ndarray
    """(frames, 12) power, from C."""
    flux: np.ndarray
    """(frames,) summed rise of the magnitude spectrum."""


def analyse(recording: Recording) -> Spectra:
    """Keeps about 1 MB a minute: the samples and the full spectrogram are never held whole."""
    from librosa import filters

    mel_bank = filters.mel(sr=RATE, n_fft=_WINDOW, n_mels=MEL_BANDS).T
    chroma_bank = filters.chroma(sr=RATE, n_fft=_WINDOW).T
    mel, chroma, flux, previous = [], [], [], None
    for magnitudes in magnitude_blocks(recording):
        power = np.square(magnitudes)
        mel.append(power @ mel_bank)
        chroma.append(power @ chroma_bank)
        rise = np.diff(magnitudes, axis=0, prepend=magnitudes[:1] if previous is None else previous)
        flux.append(np.maximum(rise, 0).sum(axis=1))
        previous = magnitudes[-1:]
    return Spectra(*(_with_mean_one(np.concatenate(blocks)) for blocks in (mel, chroma, flux)))


def magnitude_blocks(recording: Recording) -> Iterator[np.ndarray]:
    """Consecutive (frames, 1025) pieces of the magnitude spectrogram, with a Hann window of 93 ms."""
    from scipy.fft import rfft

    window = np.hanning(_WINDOW + 1)[:-1].astype(np.float32)
    pending = padding = np.zeros(_WINDOW // 2, np.float32)
    for block in itertools.chain(recording.blocks(RATE), [padding]):
        pending = np.concatenate([pending, block])
        if len(pending) >= _WINDOW:
            frames = np.lib.stride_tricks.sliding_window_view(pending, _WINDOW)[::_HOP]
            yield np.abs(rfft(frames * window))
            pending = pending[len(frames) * _HOP :]


def pool(frames: np.ndarray, size: int) -> np.ndarray:
    """The mean of each `size` frames along the first axis. The last group may be shorter."""
    starts = np.arange(0, len(frames), size)
    counts = np.diff(starts, append=len(frames)).astype(np.float32)
    return (np.add.reduceat(frames, starts).T / counts).T


def _with_mean_one(values: np.ndarray) -> np.ndarray:
    values /= values.mean(dtype=float) or 1.0
    return values
