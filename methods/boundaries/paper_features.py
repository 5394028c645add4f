"""The boundary paper's three features (§2.1) and its tempo."""

from dataclasses import dataclass

import numpy as np
import scipy

from bench.cache import cached
from bench.media.audio import Recording
from bench.methods.boundaries import spectra

FEATURE_RATES = {"mfcc": 10, "chroma": 10, "rhythm": 2}
"""Frames a second. Frame i covers the time from i / rate."""
_MFCCS = 13
_RHYTHM_WINDOW = 8 * spectra.FRAME_RATE
_SHORTEST_LAG = 5  # Lags under 0.1 s show the width of one onset, and no rhythm.
_POWER_FLOOR = 1e-8
_LIKELIEST_TEMPO = 120.0
_TEMPO_RANGE = (40, 200)


@dataclass(frozen=True)
class PaperFeatures:
    frames: dict[str, np.ndarray]
    """(frames, dimensions) for each of `FEATURE_RATES`."""
    tempo: float
    """Beats a minute."""


@cached
def paper_features(recording: Recording) -> PaperFeatures:
    analysis = spectra.analyse(recording)
    # Coefficient 0 is the level, which would dominate the cosine.
    mfcc = scipy.fft.dct(10 * np.log10(analysis.mel + _POWER_FLOOR), norm="ortho")[:, 1 : _MFCCS + 1]
    chroma = analysis.chroma / (analysis.chroma.max(axis=1, keepdims=True) + _POWER_FLOOR)
    rhythm = rhythmogram(analysis.flux, spectra.FRAME_RATE // FEATURE_RATES["rhythm"])
    frames = {
        name: spectra.pool(values, spectra.FRAME_RATE // FEATURE_RATES[name])
        for name, values in (("mfcc", mfcc), ("chroma", chroma))
    }
    return PaperFeatures(frames | {"rhythm": rhythm[:, _SHORTEST_LAG:]}, estimate_tempo(rhythm))


def rhythmogram(flux: np.ndarray, hop: int) -> np.ndarray:
    """(windows, lags) autocorrelation of (frames,) spectral flux in 8 s windows, for lags up to 4 s."""
    padded = np.pad(flux, (_RHYTHM_WINDOW // 2 - hop // 2, _RHYTHM_WINDOW), mode="reflect")
    windows = np.lib.stride_tricks.sliding_window_view(padded, _RHYTHM_WINDOW)[: len(flux) : hop]
    # Without a taper the novelty peaks as a change enters and leaves the window, 4 s to either side of it.
    tapered = (windows - windows.mean(axis=1, keepdims=True)) * np.hanning(_RHYTHM_WINDOW).astype(np.float32)
    power = np.abs(scipy.fft.rfft(tapered, 2 * _RHYTHM_WINDOW)) ** 2
    return scipy.fft.irfft(power)[:, : _RHYTHM_WINDOW // 2].copy()


def estimate_tempo(rhythm: np.ndarray) -> float:
    """The strongest lag of the mean rhythmogram, under a preference for 120 BPM that is an octave wide."""
    frames_a_minute = 60 * spectra.FRAME_RATE
    lags = np.arange(frames_a_minute // _TEMPO_RANGE[1], frames_a_minute // _TEMPO_RANGE[0] + 1)
    tempos = frames_a_minute / lags
    strength = rhythm.mean(axis=0)[lags] * np.exp(-0.5 * np.log2(tempos / _LIKELIEST_TEMPO) ** 2)
    return float(tempos[strength.argmax()]) if strength.max() > 0 else _LIKELIEST_TEMPO
