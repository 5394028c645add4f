"""Sasai and Maezawa's template matching with global and local rhythm features."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from pydantic import Field, NonNegativeFloat, PositiveFloat, PositiveInt

from bench.errors import InputError
from bench.methods.styles.activations import Factoring, learn_bases, library_activations
from bench.methods.styles.base import Catalogue, Library, NeedsBeats
from bench.methods.styles.blocks import (
    STEPS,
    Analysis,
    Cqt,
    Rate,
    comb_energy,
    cut_into_blocks,
    template_spectra,
)
from bench.methods.styles.correlations import ACROSS_BASES, ACROSS_TIME, MeanCorrelation, standardise
from bench.methods.styles.spectra import load_song
from bench.tasks.styles.types import Ranking, Song, Template

_SMALLEST_MEAN = 0.05


@dataclass
class RhythmTemplate(NeedsBeats):
    """Ranks templates by GaP-NMF activations, the beat spectrum and tempo (eq. 26)."""

    features: Literal["both", "nmf", "beat_spectrum"] = "both"
    """Which of the two rhythm features rank the templates."""
    penalty: NonNegativeFloat = 0.5
    """γ of eq. 35."""
    tempo_tolerance: PositiveFloat = 0.25
    """β of eq. 35."""
    components: PositiveInt = 100
    """K, for each genre and stem, before GaP-NMF prunes it."""
    iterations: PositiveInt = 80
    """Of GaP-NMF, as it learns its bases."""
    activation_iterations: PositiveInt = 10
    """Of finding the activations of bases that are known."""
    seed: int = 0
    rate: Rate = 22050
    """Hz. The paper's is 44,100."""
    cqt: Cqt = "pooled"
    """`kernels` is a true constant-Q transform, as far as the paper's frame holds its filters."""
    spectrogram: Literal["power", "magnitude"] = "power"
    """What X is."""
    equal_levels: bool = True
    """False joins a genre's templates at their recorded levels, as eq. 2 does."""
    gains: Literal["equal", "inferred"] = "equal"
    """θ once the bases are joined. `inferred` runs eqs. 20-22 on each recording."""
    looped: bool = True
    """False runs the comb filters from rest over one block, as eqs. 23-25 stand."""
    periods: Annotated[int, Field(ge=2, le=STEPS)] = 64
    """The longest p of eq. 24, in steps."""
    smallest_mean: NonNegativeFloat = _SMALLEST_MEAN
    """A mean similarity counts as at least this in eqs. 31-33."""
    drumless: bool = True
    """False leaves templates without drums out, as the paper does. They then rank last."""

    def prepare(self, template: Template) -> None:
        template_spectra(template, self._analysis)

    def fit(self, library: Library) -> None:
        self.catalogue = Catalogue.of(library)
        self.is_kept = np.array([self.drumless or e.input.drums is not None for e in library])
        templates = [example.input for example, kept in zip(library, self.is_kept, strict=True) if kept]
        if not templates:
            raise InputError("No template has drums. Set method.drumless=true.")
        fluxes = np.array([template_spectra(template, self._analysis).flux for template in templates])
        self.beat_spectra = self._beat_spectra(fluxes)
        means = {}
        if self.features != "nmf":
            means["beat"] = float(np.sum(self.beat_spectra.mean(axis=0) ** 2))
        if self.features != "beat_spectrum":
            exponent = 2 if self.spectrogram == "power" else 1
            factoring = Factoring(
                self._analysis, exponent, self.equal_levels, self.components, self.iterations, self.seed
            )
            self.bases = learn_bases(templates, factoring, infers_gains=self.gains == "inferred")
            files = library_activations(templates, self.bases, self.activation_iterations)
            self.timbre = MeanCorrelation.over(files, ACROSS_BASES)
            self.rhythm = MeanCorrelation.over(files, ACROSS_TIME)
            means |= {"timbre": self.timbre.mean, "rhythm": self.rhythm.mean}
        self.weights = similarity_weights(means, self.smallest_mean)

    def predict(self, song: Song) -> Ranking:
        samples, bars = load_song(song.recording, self.rate), cut_into_blocks(self.beats_of(song))
        similarities = {}
        if "beat" in self.weights:
            mean_spectrum = self._beat_spectra(self._analysis.beat_flux(samples, bars)).mean(axis=0)
            similarities["beat"] = self.beat_spectra @ mean_spectrum
        if "timbre" in self.weights:
            cqt = self._analysis.beat_cqt(samples, bars.edges)
            blocks = self.bases.activations(cqt, self.activation_iterations)[bars.blocks]
            similarities |= {"timbre": self.timbre(blocks), "rhythm": self.rhythm(blocks)}
        scores = np.full(len(self.is_kept), -2.0 - self.penalty)  # Below any that eq. 26 can give.
        scores[self.is_kept] = self._weigh(similarities) - self._tempo_penalty(bars.tempos)[self.is_kept]
        return self.catalogue.ranking(scores)

    def between_templates(self) -> np.ndarray:
        """(kept templates, kept templates) eq. 26 without the penalty, as Fig. 5 maps it."""
        similarities = {"beat": self.beat_spectra @ self.beat_spectra.T}
        if "timbre" in self.weights:
            similarities |= {
                "timbre": self.timbre.between_templates(),
                "rhythm": self.rhythm.between_templates(),
            }
        return self._weigh(similarities)

    @property
    def _analysis(self) -> Analysis:
        return Analysis(self.rate, self.cqt)

    def _beat_spectra(self, fluxes: np.ndarray) -> np.ndarray:
        return standardise(comb_energy(fluxes, self.periods, looped=self.looped), -1)

    def _weigh(self, similarities: dict[str, np.ndarray]) -> np.ndarray:
        return np.sum([weight * similarities[name] for name, weight in self.weights.items()], axis=0)

    def _tempo_penalty(self, block_tempos: np.ndarray) -> np.ndarray:
        """(templates,) eq. 35, averaged over the song's blocks."""
        ratios = self.catalogue.tempos[:, None] / block_tempos
        return self.penalty * np.mean(np.abs(ratios - 1) >= self.tempo_tolerance, axis=1)


def similarity_weights(means: dict[str, float], smallest: float = _SMALLEST_MEAN) -> dict[str, float]:
    """Eqs. 31-34: reciprocals of the mean similarities, timbre's doubled, summing to 1."""
    weights = {name: (1 + (name == "timbre")) / max(mean, smallest, 1e-12) for name, mean in means.items()}
    return {name: weight / sum(weights.values()) for name, weight in weights.items()}
