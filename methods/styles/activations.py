"""The paper's global rhythm feature: activations of bases that GaP-NMF learns from the templates (§3.3)."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.cache import cached, store_file
from bench.cache.digests import derive_seed
from bench.methods.styles.blocks import template_spectra
from bench.tasks.styles.types import Template

_TEMPLATES_A_FILE = 64


@dataclass(frozen=True)
class Bases:
    """(K, 168) E[W] and 1/E[1/W] of every genre and stem (eqs. 4-5), scaled so that all weigh the same."""

    mean: np.ndarray
    harmonic: np.ndarray

    def activations(self, cqt: np.ndarray, iterations: int) -> np.ndarray:
        """(steps, K) E[H] for a (168, steps) CQT."""
        from bench.methods.styles.gap_nmf import normalise, supervised_activations

        return supervised_activations(normalise(cqt**2), self.mean, self.harmonic, iterations)


def learn_bases(templates: Sequence[Template], components: int, iterations: int, seed: int) -> Bases:
    learnt = [
        stem_bases
        for genre in sorted({template.genre for template in templates})
        for stem_bases in _genre_bases(
            [t for t in templates if t.genre == genre], components, iterations, seed
        )
    ]
    mean, harmonic = np.vstack([b.mean for b in learnt]), np.vstack([b.harmonic for b in learnt])
    weights = 1 / (len(mean) * mean.mean(axis=1, keepdims=True))
    return Bases(weights * mean, weights * harmonic)


def library_activations(templates: Sequence[Template], bases: Bases, iterations: int) -> list[Path]:
    """Files of (templates, STEPS, K) activations. Workers map them into memory, and so share one copy."""
    starts = range(0, len(templates), _TEMPLATES_A_FILE)
    return [_store_activations(templates[i : i + _TEMPLATES_A_FILE], bases, iterations) for i in starts]


@cached
def _genre_bases(templates: Sequence[Template], components: int, iterations: int, seed: int) -> list[Bases]:
    """GaP-NMF of the genre's joined drum stems, and of its joined pitched stems (eqs. 2-3)."""
    from bench.methods.styles.gap_nmf import GapNmf  # Imports numba, which is slow.

    spectra, learnt = [template_spectra(template) for template in templates], []
    for stem in ("drums", "pitched"):
        if powers := [(cqt / s.mix.mean()) ** 2 for s in spectra if (cqt := getattr(s, stem)).any()]:
            rng = np.random.default_rng(derive_seed(seed, stem))
            model = GapNmf(np.hstack(powers), components, rng).fit(iterations)
            learnt.append(Bases(model.w.mean, model.w.harmonic))
    return learnt


@cached
def _store_activations(templates: Sequence[Template], bases: Bases, iterations: int) -> Path:
    stream = io.BytesIO()
    np.save(stream, [bases.activations(template_spectra(template).mix, iterations) for template in templates])
    return store_file(stream.getvalue(), ".npy")
