"""Harmonic/percussive separation by iterative smoothing (Miyamoto, Ono et al., 2008).

librosa has only the median-filter algorithm, for which it is called.
"""

from typing import Literal

import numba
import numpy as np
import scipy.fft

from bench.media.stft import stft

SIGMA = 0.3
ITERATIONS = 30


def harmonic_part(samples: np.ndarray, size: int, algorithm: Literal["iterative", "median"]) -> np.ndarray:
    """Remove the percussive part of a signal, by a soft mask on its spectrogram.

    Parameters
    ----------
    samples : np.ndarray, shape (n,)
        float32.
    size : int
        Samples in a frame, an even number. Frames overlap by half.
    algorithm : {"iterative", "median"}
        `separate`, or librosa's median filters.

    Returns
    -------
    np.ndarray, shape (n,)
    """
    hop = size // 2
    window = np.sin(np.pi * (np.arange(size) + 0.5) / size).astype(np.float32)  # Its squares add up to 1.
    spectrum = stft(samples, window, hop, padding=(hop, size - len(samples) % hop))
    if algorithm == "iterative":
        harmonic, percussive = separate(spectrum.real**2 + spectrum.imag**2)
        mask = harmonic_mask(harmonic, percussive)
    else:
        import librosa

        mask = librosa.decompose.hpss(np.abs(spectrum).T, mask=True)[0].T
    frames = scipy.fft.irfft(spectrum * mask) * window
    return (frames[1:, :hop] + frames[:-1, hop:]).ravel()[: len(samples)]


def separate(
    power: np.ndarray, iterations: int = ITERATIONS, sigma: float = SIGMA
) -> tuple[np.ndarray, np.ndarray]:
    """Split a power spectrogram W into H and P, by minimising J (the chord paper's eq. 3) from H = P = W/2.

    Parameters
    ----------
    power : np.ndarray, shape (frames, bins)
        W, at any level.
    iterations : int
    sigma : float
        σ of eq. 3. A smaller one makes H smoother in time, and P in frequency.

    Returns
    -------
    harmonic, percussive : np.ndarray, shape (frames, bins)
        The power spectrograms H and P.
    """
    scale = float(power.max(initial=0.0)) or 1.0  # Keeps any level within the range of float32.
    scaled = np.ascontiguousarray(power / scale, np.float32)
    # The roots √H and √P, inside a border of zeros that stands for the missing neighbours.
    old = np.pad(np.sqrt(np.stack([scaled, scaled]) / 2), ((0, 0), (1, 1), (1, 1)))
    new = np.zeros_like(old)
    for _ in range(iterations):
        _update(scaled, old[0], old[1], new[0], new[1], np.float32(sigma**-2))
        old, new = new, old
    harmonic, percussive = old[:, 1:-1, 1:-1] ** 2 * np.float32(scale)
    return harmonic, percussive


def harmonic_mask(harmonic: np.ndarray, percussive: np.ndarray) -> np.ndarray:
    """The soft mask that keeps the harmonic part of each bin.

    Parameters
    ----------
    harmonic, percussive : np.ndarray, shape (frames, bins)
        The power spectrograms H and P.

    Returns
    -------
    np.ndarray, shape (frames, bins)
        mH = H / (H + P), and 1/2 where both are 0.
    """
    total = harmonic + percussive
    return np.divide(harmonic, total, out=np.full_like(total, 0.5), where=total > 0)


@numba.njit(cache=True, fastmath=True, error_model="numpy")
def _update(
    power: np.ndarray,
    h: np.ndarray,
    p: np.ndarray,
    new_h: np.ndarray,
    new_p: np.ndarray,
    smoothness: np.float32,
) -> None:
    """One step for √H and √P together: each is the positive root of a·x² - b·x - c."""
    two, tiny = np.float32(2), np.float32(1e-30)  # `tiny` also keeps slow denormal numbers away.
    a = two * smoothness + two
    half_over_a = np.float32(0.5) / a
    for t in range(power.shape[0]):
        before, now, after, p_now = h[t], h[t + 1], h[t + 2], p[t + 1]
        row, h_out, p_out = power[t], new_h[t + 1], new_p[t + 1]
        for k in range(power.shape[1]):
            harmonic, percussive = now[k + 1] * now[k + 1] + tiny, p_now[k + 1] * p_now[k + 1] + tiny
            four_ac = np.float32(8) * a * (row[k] + tiny) / (harmonic + percussive)
            b_h, b_p = (before[k + 1] + after[k + 1]) * smoothness, (p_now[k] + p_now[k + 2]) * smoothness
            h_out[k + 1] = (b_h + np.sqrt(b_h * b_h + four_ac * harmonic)) * half_over_a
            p_out[k + 1] = (b_p + np.sqrt(b_p * b_p + four_ac * percussive)) * half_over_a
