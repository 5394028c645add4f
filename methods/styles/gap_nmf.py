"""Variational gamma-process NMF (Hoffman, Blei and Cook, 2010). Equation numbers are Sasai and Maezawa's."""

from dataclasses import dataclass

import numpy as np

from bench.methods.styles import gig

SHAPE, RATE, ALPHA = 1.0, 1.0, 1.0
"""a, b and α of Table 2."""
FLOOR = 1e-4
"""The least value of X, relative to its mean. A frame of zeros would have no likelihood."""
_PRUNED_BELOW = 1e-6
_NEGLIGIBLE = 1e-15  # Anything smaller would end in subnormal floats, which are slow.
_FRAMES_AT_ONCE = 256  # Few enough to stay in the processor's cache through all iterations.


@dataclass
class Factor:
    """The generalised inverse Gaussian posterior of each entry of W, H or θ (eqs. 9-11).

    `shape` and `rate` are those of the gamma prior, `rho` and `tau` are the posterior's, and `mean` is E[y].
    """

    shape: float
    rate: float
    rho: np.ndarray
    tau: np.ndarray
    mean: np.ndarray
    harmonic: np.ndarray
    """1/E[1/y], which stays finite where E[1/y] does not."""

    @classmethod
    def near(cls, values: np.ndarray, shape: float, rate: float) -> "Factor":
        """Narrow posteriors around `values`."""
        factor = cls(shape, rate, values, values, np.empty_like(values), np.empty_like(values))
        factor.set(100 / values, 100 * values)
        return factor

    def set(self, rho: np.ndarray, tau: np.ndarray) -> None:
        """Set the posterior's parameters, and compute its expectations."""
        self.rho, self.tau = rho, tau
        if rho.dtype == np.float32:
            gig.tabulated_expectations(self.shape, rho, tau, self.mean, self.harmonic)
        else:
            self.mean, self.harmonic = gig.expectations(self.shape, rho, tau)

    def update(self, by_mean: np.ndarray, by_harmonic: np.ndarray) -> None:
        """Set ρ = rate + `by_mean` and τ = `harmonic`² `by_harmonic`, overwriting both arguments."""
        by_mean += self.rate
        by_harmonic *= self.harmonic
        by_harmonic *= self.harmonic
        self.set(by_mean, by_harmonic)

    def select(self, kept: np.ndarray) -> "Factor":
        """Only the components in the (K,) mask."""
        return Factor(
            self.shape, self.rate, self.rho[kept], self.tau[kept], self.mean[kept], self.harmonic[kept]
        )

    def bound(self) -> float:
        """This factor's term of the variational lower bound."""
        return gig.negative_divergence(self.shape, self.rate, self.rho, self.tau, self.mean)


class GapNmf:
    """X ≈ Σ_k θ_k W_k H_k (eq. 1). Components run along the first axis of W (K, F), H (K, T) and θ (K,).

    Not scikit-learn's NMF, which has no posterior and does not choose the number of components.
    """

    def __init__(self, spectrogram: np.ndarray, components: int, rng: np.random.Generator) -> None:
        """`spectrogram` is (F, T). It is scaled to a mean of 1, which makes c of eq. 8 equal to 1."""
        self.x = normalise(spectrogram)
        bins, frames = self.x.shape
        bases = rng.gamma(4, 1 / 4, (components, bins))
        activations = rng.gamma(4, 1 / 4, (components, frames))
        self.w = Factor.near(bases.astype(np.float32), SHAPE, RATE)
        self.h = Factor.near(activations.astype(np.float32), SHAPE, RATE)
        self.theta = Factor.near(np.full(components, 1 / components), ALPHA / components, ALPHA)

    def fit(self, iterations: int) -> "GapNmf":
        for _ in range(iterations):
            self.step()
        return self

    def step(self) -> None:
        """One round of eqs. 12-22, after which components that explain nothing are dropped."""
        mean, harmonic = self._weighted_bases()
        _update_activations(self.x, mean, harmonic, self.h)
        by_mean, by_harmonic = self._sums_over_time()
        weight, harmonic_weight = _weights(self.theta)
        self.w.update(weight * by_mean, harmonic_weight * by_harmonic)
        by_mean, by_harmonic = self._sums_over_time()
        self.theta.update(
            np.sum(self.w.mean * by_mean, axis=1, dtype=float),
            np.sum(self.w.harmonic * by_harmonic, axis=1, dtype=float),
        )
        kept = self.theta.mean >= _PRUNED_BELOW * self.theta.mean.sum()
        if not kept.all():
            self.w = self.w.select(kept)
            self.h = self.h.select(kept)
            self.theta = self.theta.select(kept)

    def bound(self) -> float:
        """The variational lower bound on log p(X)."""
        mean, harmonic = self._weighted_bases()
        misfit = self.x / (harmonic.T @ self.h.harmonic) + np.log(mean.T @ self.h.mean)
        return self.w.bound() + self.h.bound() + self.theta.bound() - float(misfit.sum(dtype=float))

    def _weighted_bases(self) -> tuple[np.ndarray, np.ndarray]:
        """(K, F) the mean and the harmonic mean of θW."""
        weight, harmonic_weight = _weights(self.theta)
        return weight * self.w.mean, harmonic_weight * self.w.harmonic

    def _sums_over_time(self) -> tuple[np.ndarray, np.ndarray]:
        """The (K, F) sums over time that eqs. 15-16 and 21-22 share."""
        mean, harmonic = self._weighted_bases()
        inverse, ratio = _residuals(self.x, mean, harmonic, self.h)
        return self.h.mean @ inverse.T, self.h.harmonic @ ratio.T


def normalise(spectrogram: np.ndarray) -> np.ndarray:
    """The spectrogram as float32, scaled to a mean of 1 and raised to at least `FLOOR`."""
    scaled = spectrogram / (spectrogram.mean(dtype=float) or 1.0)
    return np.ascontiguousarray(np.maximum(scaled, FLOOR), np.float32)


def supervised_activations(
    x: np.ndarray, mean: np.ndarray, harmonic: np.ndarray, iterations: int
) -> np.ndarray:
    """(T, K) E[H] for a normalised (F, T) spectrogram. The (K, F) expectations of θW are fixed."""
    activations = np.empty((x.shape[1], len(mean)), np.float32)
    for start in range(0, x.shape[1], _FRAMES_AT_ONCE):
        frames = np.ascontiguousarray(x[:, start : start + _FRAMES_AT_ONCE])
        level = frames.sum(axis=0) / mean.sum()
        h = Factor.near(np.tile(level, (len(mean), 1)), SHAPE, RATE)
        for _ in range(iterations):
            _update_activations(frames, mean, harmonic, h)
        activations[start : start + _FRAMES_AT_ONCE] = h.mean.T
    return activations


def activations_and_gains(
    x: np.ndarray, mean: np.ndarray, harmonic: np.ndarray, iterations: int
) -> np.ndarray:
    """(T, K) E[H] for a normalised (F, T) spectrogram, with θ inferred too. Only the (K, F) W is fixed."""
    count = len(mean)
    theta = Factor.near(np.full(count, 1 / count / mean.mean(dtype=float)), ALPHA / count, ALPHA)
    h = Factor.near(np.tile(x.mean(axis=0), (count, 1)), SHAPE, RATE)
    for _ in range(iterations):
        weight, harmonic_weight = _weights(theta)
        weighted_mean = weight * mean
        weighted_harmonic = harmonic_weight * harmonic
        _update_activations(x, weighted_mean, weighted_harmonic, h)
        inverse, ratio = _residuals(x, weighted_mean, weighted_harmonic, h)
        theta.update(
            np.sum(mean * (h.mean @ inverse.T), axis=1, dtype=float),
            np.sum(harmonic * (h.harmonic @ ratio.T), axis=1, dtype=float),
        )
    return h.mean.T


def _weights(theta: Factor) -> tuple[np.ndarray, np.ndarray]:
    """The mean and the harmonic mean of θ, as (K, 1) columns."""
    harmonic = np.where(theta.harmonic < _NEGLIGIBLE, 0, theta.harmonic)
    return theta.mean.astype(np.float32)[:, None], harmonic.astype(np.float32)[:, None]


def _update_activations(x: np.ndarray, mean: np.ndarray, harmonic: np.ndarray, h: Factor) -> None:
    """Update the posterior `h` in place (eqs. 17-19)."""
    inverse, ratio = _residuals(x, mean, harmonic, h)
    h.update(mean @ inverse, harmonic @ ratio)


def _residuals(
    x: np.ndarray, mean: np.ndarray, harmonic: np.ndarray, h: Factor
) -> tuple[np.ndarray, np.ndarray]:
    """1/ω (eq. 13) and X/ξ², where ξ normalises φ (eq. 12). φ itself, F×K×T, is never built."""
    omega, xi = mean.T @ h.mean, harmonic.T @ h.harmonic
    return np.reciprocal(omega, out=omega), np.divide(x, np.square(xi, out=xi), out=xi)
