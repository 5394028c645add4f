"""The peak of an inverse Fourier transform, without the whole transform."""

import functools

import numpy as np

_COLUMNS_AT_ONCE = 512  # They stay in the processor's cache.


@functools.cache
def fourier_waves(rates: int, steps: int) -> np.ndarray:
    """(steps, rates) whose product with a spectrum has its `irfft` as real part, for rates < steps / 2."""
    weights = np.where(np.arange(rates), 2, 1) / steps
    return (weights * np.exp(2j * np.pi * np.outer(np.arange(steps), np.arange(rates)) / steps)).astype("F")


def highest_value(spectra: np.ndarray, steps: int) -> np.ndarray:
    """(n,) the maximum of the `irfft` of each column of (rates, n), for `steps` divisible by four.

    Cosines are even in time and sines odd, and odd rates change sign after half a turn. So a quarter of the
    steps gives all four quarters.
    """
    waves = fourier_waves(len(spectra), steps)[: steps // 4 + 1]
    bases = [np.ascontiguousarray(part[:, odd::2]) for part in (waves.real, waves.imag) for odd in (0, 1)]
    peaks = []
    for start in range(0, spectra.shape[1], _COLUMNS_AT_ONCE):
        block = spectra[:, start : start + _COLUMNS_AT_ONCE]
        parts = (np.ascontiguousarray(part[odd::2]) for part in (block.real, block.imag) for odd in (0, 1))
        even_cosines, odd_cosines, even_sines, odd_sines = map(np.matmul, bases, parts)
        near = even_cosines + odd_cosines + np.abs(even_sines + odd_sines)
        far = even_cosines - odd_cosines + np.abs(even_sines - odd_sines)
        peaks.append(np.maximum(near, far).max(axis=0))
    return np.concatenate(peaks)
