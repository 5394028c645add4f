"""Mel and chroma filters as librosa defines them, without the seconds that importing it takes."""

import numpy as np

_KNEE_MELS, _HERTZ_A_MEL, _LOG_STEP = 15, 200 / 3, np.log(6.4) / 27


def mel_filters(rate: int, size: int, bands: int) -> np.ndarray:
    """Triangles of equal area on Slaney's scale, which is linear up to 1 kHz.

    Parameters
    ----------
    rate : int
        Sample rate in Hz, of at least 2000.
    size : int
        Points of the transform.
    bands : int

    Returns
    -------
    np.ndarray, shape (size // 2 + 1, bands)
    """
    mels = np.linspace(0, _KNEE_MELS + np.log(rate / 2000) / _LOG_STEP, bands + 2)
    corners = np.where(mels < _KNEE_MELS, mels * _HERTZ_A_MEL, 1000 * np.exp((mels - _KNEE_MELS) * _LOG_STEP))
    hertz = np.fft.rfftfreq(size, 1 / rate)
    triangles = np.column_stack([np.interp(hertz, corners, peak) for peak in np.eye(bands + 2)[1:-1]])
    return (2 * triangles / (corners[2:] - corners[:-2])).astype(np.float32)


def chroma_filters(rate: int, size: int) -> np.ndarray:
    """Each bin's weight in the pitch classes near it, most of all in the octaves around 880 Hz.

    Parameters
    ----------
    rate : int
        Sample rate in Hz.
    size : int
        Points of the transform.

    Returns
    -------
    np.ndarray, shape (size // 2 + 1, 12)
        From C.
    """
    bins = np.r_[2**-1.5, 1 : size // 2 + 2]  # 0 Hz has no pitch, so it is put well below the first bin.
    semitones = 12 * np.log2(bins * rate / size / 880)
    widths = np.maximum(np.diff(semitones), 1)[:, None]
    semitones = semitones[:-1, None]
    weights = np.exp(-2 * (((semitones + 9 - np.arange(12) + 6) % 12 - 6) / widths) ** 2)
    weights /= np.linalg.norm(weights, axis=1, keepdims=True)
    return (weights * np.exp(-0.5 * (semitones / 24) ** 2)).astype(np.float32)
