"""The paper's global rhythm feature: activations of bases that GaP-NMF learns from the templates (§3.3)."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.cache import cached, store_file
from bench.cache.digests import derive_seed
from bench.methods.styles.blocks import Analysis, template_spectra
from bench.tasks.styles.types import Template

_TEMPLATES_PER_FILE = 64


@dataclass(frozen=True)
class Factoring:
    """The settings of GaP-NMF and of its input. `RhythmTemplate` describes them."""

    analysis: Analysis
    exponent: int
    """X is the CQT's magnitude to this power."""
    equal_levels: bool
    components: int
    iterations: int
    seed: int


@dataclass(frozen=True)
class Bases:
    """The K spectral bases of all genres and stems (eqs. 4-5). `mean` is E[W] and `harmonic` 1/E[1/W].

    Both are (K, 168).
    """

    mean: np.ndarray
    harmonic: np.ndarray
    factoring: Factoring
    infers_gains: bool
    """Whether the gains θ are inferred for each recording. Otherwise all bases have the same weight."""

    def activations(self, cqt: np.ndarray, iterations: int) -> np.ndarray:
        """(steps, K) the activations E[H] of a (168, steps) CQT, with the bases fixed."""
        from bench.methods.styles.gap_nmf import activations_and_gains, normalise, supervised_activations

        x = normalise(cqt**self.factoring.exponent)
        if self.infers_gains:
            return activations_and_gains(x, self.mean, self.harmonic, iterations)
        weights = 1 / (len(self.mean) * self.mean.mean(axis=1, keepdims=True))
        return supervised_activations(x, weights * self.mean, weights * self.harmonic, iterations)


def learn_bases(templates: Sequence[Template], factoring: Factoring, *, infers_gains: bool) -> Bases:
    """Run GaP-NMF on each stem of each genre's templates, and stack all the bases."""
    means = []
    harmonic_means = []
    for genre in sorted({template.genre for template in templates}):
        members = [template for template in templates if template.genre == genre]
        for mean, harmonic in _genre_bases(members, factoring):
            means.append(mean)
            harmonic_means.append(harmonic)
    return Bases(np.vstack(means), np.vstack(harmonic_means), factoring, infers_gains)


def library_activations(templates: Sequence[Template], bases: Bases, iterations: int) -> list[Path]:
    """Write files of (templates, STEPS, K) activations. Workers memory-map them, and so share one copy."""
    files = []
    for start in range(0, len(templates), _TEMPLATES_PER_FILE):
        files.append(_store_activations(templates[start : start + _TEMPLATES_PER_FILE], bases, iterations))
    return files


@cached
def _genre_bases(templates: Sequence[Template], factoring: Factoring) -> list[tuple[np.ndarray, np.ndarray]]:
    """E[W] and 1/E[1/W] of one genre's concatenated drum stems, and of its pitched stems (eqs. 2-3)."""
    from bench.methods.styles.gap_nmf import GapNmf  # Imports numba, which is slow.

    drums = []
    pitched = []
    for template in templates:
        spectra = template_spectra(template, factoring.analysis)
        level = spectra.mix.mean() if factoring.equal_levels else 1 / spectra.peak
        if spectra.drums.any():
            drums.append(spectra.drums / level)
        if spectra.pitched.any():
            pitched.append(spectra.pitched / level)
    bases = []
    for stem, cqts in (("drums", drums), ("pitched", pitched)):
        if not cqts:
            continue
        rng = np.random.default_rng(derive_seed(factoring.seed, stem))
        model = GapNmf(np.hstack(cqts) ** factoring.exponent, factoring.components, rng)
        model.fit(factoring.iterations)
        bases.append((model.w.mean, model.w.harmonic))
    return bases


@cached
def _store_activations(templates: Sequence[Template], bases: Bases, iterations: int) -> Path:
    activations = []
    for template in templates:
        mix = template_spectra(template, bases.factoring.analysis).mix
        activations.append(bases.activations(mix, iterations))
    stream = io.BytesIO()
    np.save(stream, activations)
    return store_file(stream.getvalue(), ".npy")
