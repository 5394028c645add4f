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
    """The cost of a template whose tempo differs from the song's: γ of eq. 35."""
    tempo_tolerance: PositiveFloat = 0.25
    """The relative difference in tempo from which `penalty` applies: β of eq. 35."""
    components: PositiveInt = 100
    """The number of bases K for each genre and stem, before GaP-NMF prunes them."""
    iterations: PositiveInt = 80
    """The iterations of GaP-NMF that learn the bases."""
    activation_iterations: PositiveInt = 10
    """The iterations that infer a recording's activations, with the bases fixed."""
    seed: int = 0
    rate: Rate = 22050
    """The sample rate in Hz. The paper's is 44,100."""
    cqt: Cqt = "pooled"
    """`pooled` sums FFT bins into bands. `kernels` is a true CQT, with filters cut to the paper's frame."""
    spectrogram: Literal["power", "magnitude"] = "power"
    """Whether GaP-NMF factorises the CQT's power or its magnitude."""
    equal_levels: bool = True
    """Match the levels of a genre's templates before concatenating them. False keeps them, as eq. 2 does."""
    gains: Literal["equal", "inferred"] = "equal"
    """The gains θ of the stacked bases: all equal, or inferred for each recording by eqs. 20-22."""
    looped: bool = True
    """Run the comb filters on the repeated block. False starts them from zero, as in eqs. 23-25."""
    periods: Annotated[int, Field(ge=2, le=STEPS)] = 64
    """The longest delay p of a comb filter (eq. 24), in steps of 1/32 bar."""
    smallest_mean: NonNegativeFloat = _SMALLEST_MEAN
    """The floor of the mean similarities, whose reciprocals are the weights of eqs. 31-33."""
    drumless: bool = True
    """Keep templates without drums. False leaves them out, as the paper does, and ranks them last."""

    def prepare(self, template: Template) -> None:
        template_spectra(template, self._analysis)

    def fit(self, library: Library) -> None:
        """Learn NMF bases from the library's templates, and store each one's activations and beat spectrum.

        Each similarity's weight comes from its mean over all pairs of templates. No songs are used.
        """
        self.catalogue = Catalogue.of(library)
        self.is_kept = np.zeros(len(library), bool)
        templates = []
        for index, example in enumerate(library):
            if self.drumless or example.input.drums is not None:
                self.is_kept[index] = True
                templates.append(example.input)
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
            means["timbre"] = self.timbre.mean
            means["rhythm"] = self.rhythm.mean
        self.weights = similarity_weights(means, self.smallest_mean)

    def predict(self, song: Song) -> Ranking:
        samples = load_song(song.recording, self.rate)
        bars = cut_into_blocks(self.beats_of(song))
        similarities = {}
        if "beat" in self.weights:
            mean_spectrum = self._beat_spectra(self._analysis.beat_flux(samples, bars)).mean(axis=0)
            similarities["beat"] = self.beat_spectra @ mean_spectrum
        if "timbre" in self.weights:
            cqt = self._analysis.beat_cqt(samples, bars.edges)
            blocks = self.bases.activations(cqt, self.activation_iterations)[bars.blocks]
            similarities["timbre"] = self.timbre(blocks)
            similarities["rhythm"] = self.rhythm(blocks)
        scores = np.full(len(self.is_kept), -2.0 - self.penalty)  # Below any that eq. 26 can give.
        penalties = self._tempo_penalty(bars.tempos)
        scores[self.is_kept] = self._weighted_sum(similarities) - penalties[self.is_kept]
        return self.catalogue.ranking(scores)

    def between_templates(self) -> np.ndarray:
        """(kept templates, kept templates) eq. 26 without the penalty, as Fig. 5 maps it."""
        similarities = {"beat": self.beat_spectra @ self.beat_spectra.T}
        if "timbre" in self.weights:
            similarities["timbre"] = self.timbre.between_templates()
            similarities["rhythm"] = self.rhythm.between_templates()
        return self._weighted_sum(similarities)

    @property
    def _analysis(self) -> Analysis:
        return Analysis(self.rate, self.cqt)

    def _beat_spectra(self, fluxes: np.ndarray) -> np.ndarray:
        return standardise(comb_energy(fluxes, self.periods, looped=self.looped), -1)

    def _weighted_sum(self, similarities: dict[str, np.ndarray]) -> np.ndarray:
        return np.sum([weight * similarities[name] for name, weight in self.weights.items()], axis=0)

    def _tempo_penalty(self, block_tempos: np.ndarray) -> np.ndarray:
        """(templates,) eq. 35, averaged over the song's blocks."""
        ratios = self.catalogue.tempos[:, None] / block_tempos
        return self.penalty * np.mean(np.abs(ratios - 1) >= self.tempo_tolerance, axis=1)


def similarity_weights(means: dict[str, float], smallest: float = _SMALLEST_MEAN) -> dict[str, float]:
    """Eqs. 31-34: reciprocals of the mean similarities, timbre's doubled, summing to 1."""
    weights = {}
    for name, mean in means.items():
        weights[name] = 1 / max(mean, smallest, 1e-12)
    if "timbre" in weights:
        weights["timbre"] *= 2
    total = sum(weights.values())
    return {name: weight / total for name, weight in weights.items()}
