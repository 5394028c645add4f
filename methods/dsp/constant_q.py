"""A constant-Q filter bank, applied to one Fourier transform of the whole signal.

Each filter is a Hann window `q` cycles long, with a gain of 1 at its centre. Only the main lobe of its
response is kept, so a filter costs as little as its bandwidth.
Not librosa.cqt, which samples each filter once a hop and needs a full pass for each candidate tuning.
"""

import math

import numpy as np
import scipy

_MAIN_LOBE = 2  # A Hann window's response first reaches zero this many bandwidths from its centre.
_OFFSETS = np.linspace(-_MAIN_LOBE, _MAIN_LOBE, 4097)
_RESPONSE = (np.sinc(_OFFSETS) + (np.sinc(_OFFSETS - 1) + np.sinc(_OFFSETS + 1)) / 2).astype(np.float32)
_PADDING_SECONDS = 3.0  # Keeps the ringing of a song's end out of its start.


def filter_power(samples: np.ndarray, rate: int, hop: int, frequencies: np.ndarray, q: float) -> np.ndarray:
    """The mean power of each filter's output in each frame.

    Parameters
    ----------
    samples : np.ndarray, shape (n,)
    rate : int
        Sample rate in Hz.
    hop : int
        Samples in a frame. Frame i is centred on sample i * `hop`.
    frequencies : np.ndarray, shape (filters,)
        Centre frequencies in Hz.
    q : float
        The length of each filter's window, in cycles.

    Returns
    -------
    np.ndarray, shape (n // hop + 1, filters)
    """
    frames = len(samples) // hop + 1
    padded_frames = scipy.fft.next_fast_len(frames + math.ceil(_PADDING_SECONDS * rate / hop), real=True)
    spectrum = scipy.fft.rfft(samples, padded_frames * hop, norm="forward")
    columns = []
    for centre in (frequencies * padded_frames * hop / rate).tolist():
        first = math.ceil(centre * (1 - _MAIN_LOBE / q))
        last = math.floor(centre * (1 + _MAIN_LOBE / q))
        band = spectrum[first : last + 1] * _gain(np.arange(first, last + 1), centre, q)
        frame_size = math.ceil(len(band) / padded_frames) | 1  # Odd, so that one is central.
        output = scipy.fft.ifft(band, frame_size * padded_frames, norm="forward")
        power = np.roll(output.real**2 + output.imag**2, frame_size // 2)
        columns.append(power.reshape(-1, frame_size)[:frames] @ np.full(frame_size, 1 / frame_size))
    return np.stack(columns, axis=1)


def energy_by_cent(samples: np.ndarray, rate: int) -> np.ndarray:
    """The signal's energy at positive frequencies, in bins of one cent.

    Parameters
    ----------
    samples : np.ndarray, shape (n,)
    rate : int
        Sample rate in Hz.

    Returns
    -------
    np.ndarray, shape (cents,)
        Index i holds the energy at i cents above 1 Hz, up to half the sample rate.
    """
    size = scipy.fft.next_fast_len(len(samples) + math.ceil(_PADDING_SECONDS * rate), real=True)
    spectrum = scipy.fft.rfft(samples, size, norm="ortho")
    hertz = np.maximum(np.arange(len(spectrum), dtype=np.float32) * np.float32(rate / size), 1)
    return np.bincount(np.rint(1200 * np.log2(hertz)).astype(int), spectrum.real**2 + spectrum.imag**2)


def output_energy(by_cent: np.ndarray, frequencies: np.ndarray, q: float) -> float:
    """The energy of all the filters' outputs. By Parseval's theorem none of them need be computed.

    Parameters
    ----------
    by_cent : np.ndarray, shape (cents,)
        From `energy_by_cent`.
    frequencies : np.ndarray, shape (filters,)
        Centre frequencies in Hz.
    q : float
        The length of each filter's window, in cycles.

    Returns
    -------
    float
        Summed over the filters and the whole signal.
    """
    reach = math.ceil(-1200 * math.log2(1 - _MAIN_LOBE / q))
    cents = np.rint(1200 * np.log2(frequencies)).astype(int)[:, None] + np.arange(-reach, reach + 1)
    return float(np.sum(by_cent[cents] * _gain(2 ** (cents / 1200), frequencies[:, None], q) ** 2))


def _gain(frequencies: np.ndarray, centre: np.ndarray | float, q: float) -> np.ndarray:
    """The gain at `frequencies` of the filter at `centre`, looked up in `_RESPONSE`."""
    steps_per_bandwidth = (len(_RESPONSE) - 1) / (2 * _MAIN_LOBE)
    index = frequencies * (q * steps_per_bandwidth / centre) + ((_MAIN_LOBE - q) * steps_per_bandwidth + 0.5)
    return _RESPONSE.take(index.astype(int), mode="clip")
