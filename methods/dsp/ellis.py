"""Beat tracking by dynamic programming (Ellis, 2007). It has librosa's constants, and gives librosa's beats.

librosa's own code takes several seconds to import and compile in every process.
"""

import numpy as np
import scipy

from bench.media.stft import hann, stft_blocks

_TEMPO_WINDOW_SECONDS = 8.0
_USUAL_BPM, _FASTEST_BPM = 120, 320
_TIGHTNESS = 100  # An interval of r times the period costs this × (log r)².


def beat_frames(onsets: np.ndarray, frame_rate: float) -> np.ndarray:
    """Find the frames that have strong onsets and lie about one period apart.

    Parameters
    ----------
    onsets : np.ndarray, shape (frames,)
        The onset strength.
    frame_rate : float
        Frames a second.

    Returns
    -------
    np.ndarray, shape (beats,)
        Rising frame indices. Empty if there are no onsets.
    """
    if not onsets.any():
        return np.empty(0, int)
    period = _beat_period(onsets, frame_rate)
    bump = np.exp(-0.5 * (32 * np.arange(-period, period + 1) / period) ** 2)
    salience = np.convolve(onsets / onsets.std(ddof=1), bump)[period:-period]
    totals, previous = _best_chains(salience, period)
    chain = [_last_beat(totals)]
    while previous[chain[-1]] >= 0:
        chain.append(previous[chain[-1]])
    beats = np.array(chain[::-1])
    sounding = np.flatnonzero(salience > 0)
    return beats[(beats >= sounding[0]) & (beats <= sounding[-1])]


def _last_beat(totals: np.ndarray) -> int:
    """The last peak of the cumulative score that reaches half the median peak, or else the last frame."""
    is_peak = (np.diff(totals, prepend=np.inf) > 0) & (np.diff(totals, append=-np.inf) <= 0)
    if is_peak.any():
        strong_peaks = np.flatnonzero(is_peak & (totals >= np.median(totals[is_peak]) / 2))
        if len(strong_peaks):
            return int(strong_peaks[-1])
    return len(totals) - 1


def _beat_period(onsets: np.ndarray, frame_rate: float) -> int:
    """The beat period in frames: the peak of the mean local autocorrelation, under a prior around 120 BPM."""
    length = int(_TEMPO_WINDOW_SECONDS * frame_rate)
    size = scipy.fft.next_fast_len(2 * length - 1, real=True)
    faded = np.pad(onsets.astype(np.float32), length // 2, "linear_ramp")[: len(onsets) + length - 1]
    power = np.zeros(size // 2 + 1)
    for spectra in stft_blocks(faded, hann(length), 1, padding=(0, 0), size=size, block_frames=64):
        powers = np.square(spectra.real) + np.square(spectra.imag)
        # Each window counts alike. Autocorrelation is linear in power, so one inverse transform serves all.
        energies = 2 * powers.sum(axis=1) - powers[:, 0]
        if size % 2 == 0:  # The Nyquist bin, like bin 0, has no mirror image.
            energies -= powers[:, -1]
        power += (size / np.maximum(energies, 1e-20)) @ powers
    autocorrelation = scipy.fft.irfft(power, size)[1:length].clip(0) / len(onsets)
    bpm = 60 * frame_rate / np.arange(1, length)
    log_posterior = np.log1p(1e6 * autocorrelation) - 0.5 * np.log2(bpm / _USUAL_BPM) ** 2
    return 1 + int(np.where(bpm < _FASTEST_BPM, log_posterior, -np.inf).argmax())


def _best_chains(salience: np.ndarray, period: int) -> tuple[np.ndarray, np.ndarray]:
    """For each frame, the score of the best beat sequence that ends there, and its previous beat or -1."""
    intervals = np.arange(max(round(period / 2), 1), 2 * period + 1)
    costs = _TIGHTNESS * np.log(intervals / period) ** 2
    reach = intervals[-1]
    totals = np.full(reach + len(salience), -np.inf)
    previous = np.empty(len(salience), int)
    # Frames nearer to each other than the shortest interval cannot depend on each other.
    for start in range(0, len(salience), intervals[0]):
        frames = np.arange(start, min(start + intervals[0], len(salience)))
        candidates = totals[reach + frames[:, None] - intervals] - costs
        totals[reach + frames] = salience[frames] + (candidates.max(axis=1) if start else 0)
        previous[frames] = frames - intervals[candidates.argmax(axis=1)]
    previous[: np.argmax(salience >= 0.01 * salience.max())] = -1  # No beat leads into the opening silence.
    return totals[reach:], previous
