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

_TEMPLATES_A_FILE = 64


@dataclass(frozen=True)
class Factoring:
    """What GaP-NMF is given, and how it runs. See `RhythmTemplate`."""

    analysis: Analysis
    exponent: int
    """X is the CQT's magnitude to this power."""
    equal_levels: bool
    components: int
    iterations: int
    seed: int


@dataclass(frozen=True)
class Bases:
    """(K, 168) E[W] and 1/E[1/W] of every genre and stem (eqs. 4-5)."""

    mean: np.ndarray
    harmonic: np.ndarray
    factoring: Factoring
    infers_gains: bool
    """Whether each recording gets its own θ. Otherwise all bases weigh the same."""

    def activations(self, cqt: np.ndarray, iterations: int) -> np.ndarray:
        """(steps, K) E[H] for a (168, steps) CQT."""
        from bench.methods.styles.gap_nmf import activations_and_gains, normalise, supervised_activations

        x = normalise(cqt**self.factoring.exponent)
        if self.infers_gains:
            return activations_and_gains(x, self.mean, self.harmonic, iterations)
        weights = 1 / (len(self.mean) * self.mean.mean(axis=1, keepdims=True))
        return supervised_activations(x, weights * self.mean, weights * self.harmonic, iterations)


def learn_bases(templates: Sequence[Template], factoring: Factoring, *, infers_gains: bool) -> Bases:
    learnt = [
        stem_bases
        for genre in sorted({template.genre for template in templates})
        for stem_bases in _genre_bases([t for t in templates if t.genre == genre], factoring)
    ]
    mean, harmonic = map(np.vstack, zip(*learnt, strict=True))
    return Bases(mean, harmonic, factoring, infers_gains)


def library_activations(templates: Sequence[Template], bases: Bases, iterations: int) -> list[Path]:
    """Files of (templates, STEPS, K) activations. Workers map them into memory, and so share one copy."""
    starts = range(0, len(templates), _TEMPLATES_A_FILE)
    return [_store_activations(templates[i : i + _TEMPLATES_A_FILE], bases, iterations) for i in starts]


@cached
def _genre_bases(templates: Sequence[Template], factoring: Factoring) -> list[tuple[np.ndarray, np.ndarray]]:
    """GaP-NMF of the genre's joined drum stems, and of its joined pitched stems (eqs. 2-3)."""
    from bench.methods.styles.gap_nmf import GapNmf  # Imports numba, which is slow.

    spectra, learnt = [template_spectra(template, factoring.analysis) for template in templates], []
    units = [s.mix.mean() if factoring.equal_levels else 1 / s.peak for s in spectra]
    for stem in ("drums", "pitched"):
        cqts = [cqt / unit for s, unit in zip(spectra, units, strict=True) if (cqt := getattr(s, stem)).any()]
        if cqts:
            rng = np.random.default_rng(derive_seed(factoring.seed, stem))
            model = GapNmf(np.hstack(cqts) ** factoring.exponent, factoring.components, rng)
            model.fit(factoring.iterations)
            learnt.append((model.w.mean, model.w.harmonic))
    return learnt


@cached
def _store_activations(templates: Sequence[Template], bases: Bases, iterations: int) -> Path:
    stream = io.BytesIO()
    mixes = (template_spectra(template, bases.factoring.analysis).mix for template in templates)
    np.save(stream, [bases.activations(mix, iterations) for mix in mixes])
    return store_file(stream.getvalue(), ".npy")
