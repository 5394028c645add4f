"""The maximum of an inverse Fourier transform, computed faster than the whole transform."""

import functools

import numpy as np

_COLUMNS_AT_ONCE = 512  # They stay in the processor's cache.


@functools.cache
def inverse_dft_matrix(rates: int, steps: int) -> np.ndarray:
    """(steps, rates) M, where `(M @ spectrum).real` is `irfft(spectrum, steps)` if rates < steps / 2."""
    weights = np.where(np.arange(rates), 2, 1) / steps
    return (weights * np.exp(2j * np.pi * np.outer(np.arange(steps), np.arange(rates)) / steps)).astype("F")


def irfft_maximum(spectra: np.ndarray, steps: int) -> np.ndarray:
    """(n,) the maximum of the `irfft` of each column of (rates, n), for `steps` divisible by four.

    Cosines are even in time and sines are odd, and odd rates change sign after half a period. So the first
    quarter of the steps gives the values in all four quarters.
    """
    quarter = inverse_dft_matrix(len(spectra), steps)[: steps // 4 + 1]
    even_cosines = np.ascontiguousarray(quarter.real[:, 0::2])
    odd_cosines = np.ascontiguousarray(quarter.real[:, 1::2])
    even_sines = np.ascontiguousarray(quarter.imag[:, 0::2])
    odd_sines = np.ascontiguousarray(quarter.imag[:, 1::2])
    maxima = []
    for start in range(0, spectra.shape[1], _COLUMNS_AT_ONCE):
        block = spectra[:, start : start + _COLUMNS_AT_ONCE]
        even_real = even_cosines @ np.ascontiguousarray(block.real[0::2])
        odd_real = odd_cosines @ np.ascontiguousarray(block.real[1::2])
        even_imag = even_sines @ np.ascontiguousarray(block.imag[0::2])
        odd_imag = odd_sines @ np.ascontiguousarray(block.imag[1::2])
        outer_quarters = even_real + odd_real + np.abs(even_imag + odd_imag)
        inner_quarters = even_real - odd_real + np.abs(even_imag - odd_imag)
        maxima.append(np.maximum(outer_quarters, inner_quarters).max(axis=0))
    return np.concatenate(maxima)
