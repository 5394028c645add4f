"""Expectations under the generalised inverse Gaussian, GIG(g, ρ, τ) ∝ y^(g-1) exp(-ρy - τ/y).

With g fixed, all that is needed follows from two smooth functions of s = ρτ. They are tabulated once,
so that an update of millions of values calls no Bessel function.
"""

import functools

import numba
import numpy as np
from scipy.special import gammaln, kve

_LARGEST_BESSEL_ARGUMENT = 1e8  # kve turns NaN above 1e9.
_FRACTION_BITS = 16  # The rest of a float32, its exponent and 7 leading bits, is the index into a table.
_FINITE_ENTRIES = 255 << (23 - _FRACTION_BITS)
_SMALLEST, _LARGEST = np.float32(1e-36), np.float32(1e36)


def expectations(shape: float, rho: np.ndarray, tau: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """E[y] and the harmonic mean 1/E[1/y], in double precision. τ = 0 gives the gamma distribution's."""
    product = np.asarray(rho, float) * tau
    scaled = _scaled_harmonic_mean(shape, product)
    return (shape + product / np.where(product > 0, scaled, 1)) / rho, scaled / rho


def tabulated_expectations(
    shape: float, rho: np.ndarray, tau: np.ndarray, mean: np.ndarray, harmonic: np.ndarray
) -> None:
    """`expectations` of contiguous float32 arrays, to about 1e-5, written to `mean` and `harmonic`."""
    _interpolate(
        np.float32(shape),  # type: ignore[arg-type]
        _table(shape),
        rho.reshape(-1),
        tau.reshape(-1),
        mean.reshape(-1),
        harmonic.reshape(-1),
    )


def negative_divergence(
    shape: float, rate: float, rho: np.ndarray, tau: np.ndarray, mean: np.ndarray
) -> float:
    """E[log Gamma(y; shape, rate)] - E[log GIG(y; shape, ρ, τ)], summed: these values' share of the bound."""
    entropy = _entropy(shape, np.asarray(rho, float) * tau)
    constant = shape * np.log(rate) - gammaln(shape) + shape
    return float(np.sum(constant + entropy - rate * mean - shape * np.log(rho)))


def _scaled_harmonic_mean(shape: float, product: np.ndarray) -> np.ndarray:
    """ρ/E[1/y] = √s K_g(2√s) / K_{g-1}(2√s). By K's recurrence, ρE[y] is g + s over this."""
    root = np.sqrt(np.maximum(product, 1e-60))
    argument = np.minimum(2 * root, _LARGEST_BESSEL_ARGUMENT)
    return np.where(product > 0, root * kve(shape, argument) / kve(shape - 1, argument), max(shape - 1, 0))


def _entropy(shape: float, product: np.ndarray) -> np.ndarray:
    """The terms of -E[log q] that depend on s alone: 2τE[1/y] + log 2K_g(2√s) + (g/2) log s."""
    bounded = np.clip(product, 1e-60, _LARGEST_BESSEL_ARGUMENT**2 / 4)
    argument = 2 * np.sqrt(bounded)
    entropy = 2 * bounded / _scaled_harmonic_mean(shape, bounded) - argument
    entropy += np.log(2 * kve(shape, argument)) + shape / 2 * np.log(bounded)
    return entropy + (shape / 2 - 0.25) * np.log(np.maximum(product / bounded, 1))


@functools.cache
def _table(shape: float) -> np.ndarray:
    knots = (np.arange(_FINITE_ENTRIES, dtype=np.int32) << _FRACTION_BITS).view(np.float32).astype(float)
    return _scaled_harmonic_mean(shape, knots).astype(np.float32)


@numba.njit(cache=True, fastmath=True, error_model="numpy")
def _interpolate(
    shape: float, table: np.ndarray, rho: np.ndarray, tau: np.ndarray, mean: np.ndarray, harmonic: np.ndarray
) -> None:
    # Three passes, of which the compiler vectorises all but the look-up. `mean` holds s meanwhile.
    for i in range(len(rho)):
        mean[i] = min(max(rho[i] * tau[i], _SMALLEST), _LARGEST)
    bits, step = mean.view(np.uint32), np.float32(1 / (1 << _FRACTION_BITS))
    for i in range(len(rho)):
        index = min(np.uint32(bits[i] >> _FRACTION_BITS), np.uint32(_FINITE_ENTRIES - 2))
        fraction = np.float32(bits[i] & (1 << _FRACTION_BITS) - 1) * step
        harmonic[i] = table[index] + fraction * (table[np.uint32(index + 1)] - table[index])
    for i in range(len(rho)):
        inverse = np.float32(1) / rho[i]
        mean[i] = (shape + mean[i] / harmonic[i]) * inverse
        harmonic[i] *= inverse
