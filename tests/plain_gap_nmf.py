"""GaP-NMF as Hoffman, Blei and Cook state it, in float64 with scipy's Bessel functions: the peer of ours."""

import numpy as np
from scipy.special import gammaln, kve


class PlainFactor:
    def __init__(self, shape, rate, rho, tau):
        self.shape, self.rate = shape, rate
        self.set(rho.astype(float), tau.astype(float))

    def set(self, rho, tau):
        self.rho, self.tau = rho, np.maximum(tau, 1e-100)
        z, scale = 2 * np.sqrt(self.rho * self.tau), np.sqrt(self.tau / self.rho)
        middle = kve(self.shape, z)
        self.mean = scale * kve(self.shape + 1, z) / middle
        self.harmonic = scale * middle / kve(self.shape - 1, z)

    def bound(self):
        z = 2 * np.sqrt(self.rho * self.tau)
        prior = self.shape * np.log(self.rate) - gammaln(self.shape) - self.rate * self.mean
        normaliser = np.log(2 * kve(self.shape, z)) - z + self.shape / 2 * np.log(self.tau / self.rho)
        return np.sum(prior + self.rho * self.mean + self.tau / self.harmonic + normaliser)


class PlainGapNmf:
    def __init__(self, start):
        """From the state of one of our models."""
        self.x = start.x.astype(float)
        self.w, self.h, self.theta = (
            PlainFactor(f.shape, f.rate, f.rho, f.tau) for f in (start.w, start.h, start.theta)
        )

    def reconstructions(self):
        omega = (self.w.mean.T * self.theta.mean) @ self.h.mean
        return omega, (self.w.harmonic.T * self.theta.harmonic) @ self.h.harmonic

    def step(self):
        w, h, theta = self.w, self.h, self.theta
        weight, harmonic_weight = theta.mean[:, None], theta.harmonic[:, None]
        omega, xi = self.reconstructions()
        h.set(
            h.rate + weight * (w.mean @ (1 / omega)),
            h.harmonic**2 * harmonic_weight * (w.harmonic @ (self.x / xi**2)),
        )
        omega, xi = self.reconstructions()
        w.set(
            w.rate + weight * (h.mean @ (1 / omega).T),
            w.harmonic**2 * harmonic_weight * (h.harmonic @ (self.x / xi**2).T),
        )
        omega, xi = self.reconstructions()
        theta.set(
            theta.rate + np.sum(w.mean * (h.mean @ (1 / omega).T), axis=1),
            theta.harmonic**2 * np.sum(w.harmonic * (h.harmonic @ (self.x / xi**2).T), axis=1),
        )
        kept = theta.mean >= 1e-6 * theta.mean.sum()
        if not kept.all():
            self.w, self.h, self.theta = (
                PlainFactor(f.shape, f.rate, f.rho[kept], f.tau[kept]) for f in (w, h, theta)
            )

    def bound(self):
        omega, xi = self.reconstructions()
        return self.w.bound() + self.h.bound() + self.theta.bound() - np.sum(self.x / xi + np.log(omega))
