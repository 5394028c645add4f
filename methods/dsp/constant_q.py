"""A constant-Q filter bank, applied to one Fourier transform of the whole signal."""

import math

import numpy as np
import scipy.fft

_MAIN_LOBE = 2  # A Hann window's response first reaches zero this many bandwidths from its centre.
_PADDING_SECONDS = 3.0  # Keeps the ringing of a song's end out of its start.


class FilterBank:
    """Filters of any centre frequency, each a Hann window `q` cycles long with a gain of 1 at its centre.

    Only the main lobe of a response is kept, so a filter costs as little as its bandwidth.
    """

    def __init__(self, samples: np.ndarray, rate: int, hop: int, q: float) -> None:
        self.frames = len(samples) // hop + 1
        self._q = q
        self._padded_frames = scipy.fft.next_fast_len(
            self.frames + math.ceil(_PADDING_SECONDS * rate / hop), True
        )
        self._bins_a_hertz = self._padded_frames * hop / rate
        self._spectrum = scipy.fft.rfft(samples, self._padded_frames * hop, norm="forward")
        self._power = self._spectrum.real**2 + self._spectrum.imag**2

    def total_power(self, frequencies: np.ndarray) -> float:
        """The outputs' power summed over filters and frames. By Parseval's theorem no output is needed."""
        responses = map(self._response, frequencies)
        return self._padded_frames * sum(float(self._power[band] @ gain**2) for band, gain in responses)

    def power(self, frequencies: np.ndarray) -> np.ndarray:
        """(frames, filters) mean output power. Frame i is `hop` samples long and centred on i * `hop`."""
        columns = []
        for band, gain in map(self._response, frequencies):
            samples_a_frame = math.ceil(len(gain) / self._padded_frames) | 1  # Odd, so that one is central.
            size = samples_a_frame * self._padded_frames
            output = scipy.fft.ifft(self._spectrum[band] * gain, size, norm="forward")
            power = np.roll(output.real**2 + output.imag**2, samples_a_frame // 2)
            columns.append(power.reshape(-1, samples_a_frame)[: self.frames].mean(axis=1))
        return np.stack(columns, axis=1)

    def _response(self, frequency: float) -> tuple[slice, np.ndarray]:
        centre = float(frequency) * self._bins_a_hertz
        width = centre / self._q
        band = slice(math.ceil(centre - _MAIN_LOBE * width), math.floor(centre + _MAIN_LOBE * width) + 1)
        offsets = (np.arange(band.stop - band.start, dtype=np.float32) + (band.start - centre)) / width
        return band, np.sinc(offsets) + (np.sinc(offsets - 1) + np.sinc(offsets + 1)) / 2
