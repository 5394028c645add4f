"""The boundary paper's features (§2.1): MFCCs, chroma and a rhythmogram. Also its tempo estimate."""

from dataclasses import dataclass

import numpy as np
import scipy

from bench.cache import cached
from bench.media.audio import Recording
from bench.methods.boundaries import spectra

RHYTHM_RATE = 2
"""Windows a second."""
_MFCCS = 13
_RHYTHM_WINDOW = 8 * spectra.FRAME_RATE
_SHORTEST_LAG = 5  # Lags under 0.1 s show the width of one onset, and no rhythm.
_POWER_FLOOR = 1e-8
_LIKELIEST_TEMPO = 120.0
_TEMPO_RANGE = (40, 200)


@dataclass(frozen=True)
class PaperFeatures:
    """Features at `spectra.FRAME_RATE`. The methods apply the settings that the paper leaves open."""

    cepstra: np.ndarray
    """(frames, 14) coefficients 0 to 13."""
    chroma: np.ndarray
    """(frames, 12) power."""
    flux: np.ndarray
    """(frames,) spectral flux."""
    tempo: float
    """Beats a minute."""

    def mfcc_frames(self, rate: int, first: int) -> np.ndarray:
        """(frames, 13) MFCCs from coefficient `first`. Frame i starts at i / `rate` seconds."""
        return spectra.pool(self.cepstra[:, first : first + _MFCCS], spectra.FRAME_RATE // rate)

    def chroma_frames(self, rate: int, *, normalised: bool) -> np.ndarray:
        """(frames, 12) at `rate` frames a second. `normalised` weights quiet frames like loud ones."""
        peaks = self.chroma.max(axis=1, keepdims=True) + _POWER_FLOOR if normalised else 1
        return spectra.pool(self.chroma / peaks, spectra.FRAME_RATE // rate)

    def rhythm_frames(self, *, plain: bool) -> np.ndarray:
        """(windows, lags) the rhythmogram, at `RHYTHM_RATE`."""
        rhythm = rhythmogram(self.flux, spectra.FRAME_RATE // RHYTHM_RATE, plain=plain)
        return rhythm if plain else rhythm[:, _SHORTEST_LAG:]


@cached
def paper_features(recording: Recording) -> PaperFeatures:
    analysis = spectra.analyse(recording)
    cepstra = scipy.fft.dct(10 * np.log10(analysis.mel + _POWER_FLOOR), norm="ortho")[:, : _MFCCS + 1]
    tempo = estimate_tempo(rhythmogram(analysis.flux, spectra.FRAME_RATE // RHYTHM_RATE))
    return PaperFeatures(cepstra.copy(), analysis.chroma, analysis.flux, tempo)


def rhythmogram(flux: np.ndarray, hop: int, *, plain: bool = False) -> np.ndarray:
    """(windows, lags) autocorrelation of (frames,) spectral flux in 8 s windows, for lags up to 4 s."""
    padded = np.pad(flux, (_RHYTHM_WINDOW // 2 - hop // 2, _RHYTHM_WINDOW), mode="reflect")
    windows = np.lib.stride_tricks.sliding_window_view(padded, _RHYTHM_WINDOW)[: len(flux) : hop]
    if not plain:
        # Without a taper the novelty peaks as a change enters and leaves the window, 4 s to either side.
        taper = np.hanning(_RHYTHM_WINDOW).astype(np.float32)
        windows = (windows - windows.mean(axis=1, keepdims=True)) * taper
    power = np.abs(scipy.fft.rfft(windows, 2 * _RHYTHM_WINDOW)) ** 2
    return scipy.fft.irfft(power)[:, : _RHYTHM_WINDOW // 2].copy()


def estimate_tempo(rhythm: np.ndarray) -> float:
    """The tempo in BPM: the strongest lag of the mean rhythmogram, under a prior around 120 BPM."""
    frames_a_minute = 60 * spectra.FRAME_RATE
    lags = np.arange(frames_a_minute // _TEMPO_RANGE[1], frames_a_minute // _TEMPO_RANGE[0] + 1)
    tempos = frames_a_minute / lags
    strength = rhythm.mean(axis=0)[lags] * np.exp(-0.5 * np.log2(tempos / _LIKELIEST_TEMPO) ** 2)
    if strength.max() > 0:
        return float(tempos[strength.argmax()])
    return _LIKELIEST_TEMPO
