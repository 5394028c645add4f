"""Sasai and Maezawa's template matching with global and local rhythm features."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from pydantic import NonNegativeFloat, PositiveFloat, PositiveInt

from bench.methods.styles.activations import learn_bases, library_activations
from bench.methods.styles.base import Catalogue, Library, NeedsBeats
from bench.methods.styles.blocks import beat_cqt, beat_spectra, cut_into_blocks, template_spectra
from bench.methods.styles.correlations import ACROSS_BASES, ACROSS_TIME, MeanCorrelation, standardise
from bench.methods.styles.spectra import load_song
from bench.tasks.styles.types import Ranking, Song, Template

_SMALLEST_MEAN = 0.05


@dataclass
class RhythmTemplate(NeedsBeats):
    """Ranks templates by GaP-NMF activations, the beat spectrum and tempo (eq. 26)."""

    features: Literal["both", "nmf", "beat_spectrum"] = "both"
    penalty: NonNegativeFloat = 0.5
    """γ of eq. 35."""
    tempo_tolerance: PositiveFloat = 0.25
    """β of eq. 35."""
    components: PositiveInt = 100
    """K, for each genre and stem, before GaP-NMF prunes it."""
    iterations: PositiveInt = 80
    activation_iterations: PositiveInt = 10
    seed: int = 0

    def prepare(self, template: Template) -> None:
        template_spectra(template)

    def fit(self, library: Library) -> None:
        templates = [example.input for example in library]
        self.catalogue = Catalogue.of(library)
        self.beat_spectra = standardise(np.array([template_spectra(t).beat_spectrum for t in templates]), -1)
        means = {}
        if self.features != "nmf":
            means["beat"] = float(np.sum(self.beat_spectra.mean(axis=0) ** 2))
        if self.features != "beat_spectrum":
            self.bases = learn_bases(templates, self.components, self.iterations, self.seed)
            files = library_activations(templates, self.bases, self.activation_iterations)
            self.timbre = MeanCorrelation.over(files, ACROSS_BASES)
            self.rhythm = MeanCorrelation.over(files, ACROSS_TIME)
            means |= {"timbre": self.timbre.mean, "rhythm": self.rhythm.mean}
        self.weights = similarity_weights(means)

    def predict(self, song: Song) -> Ranking:
        samples, bars = load_song(song.recording), cut_into_blocks(self.beats_of(song))
        similarities = {}
        if "beat" in self.weights:
            mean_spectrum = standardise(beat_spectra(samples, bars), -1).mean(axis=0)
            similarities["beat"] = self.beat_spectra @ mean_spectrum
        if "timbre" in self.weights:
            cqt = beat_cqt(samples, bars.edges)
            blocks = self.bases.activations(cqt, self.activation_iterations)[bars.blocks]
            similarities |= {"timbre": self.timbre(blocks), "rhythm": self.rhythm(blocks)}
        return self.catalogue.ranking(self._weigh(similarities) - self._tempo_penalty(bars.tempos))

    def between_templates(self) -> np.ndarray:
        """(templates, templates) eq. 26 without the penalty, as Fig. 5 maps it."""
        similarities = {"beat": self.beat_spectra @ self.beat_spectra.T}
        if "timbre" in self.weights:
            similarities |= {
                "timbre": self.timbre.between_templates(),
                "rhythm": self.rhythm.between_templates(),
            }
        return self._weigh(similarities)

    def _weigh(self, similarities: dict[str, np.ndarray]) -> np.ndarray:
        return np.sum([weight * similarities[name] for name, weight in self.weights.items()], axis=0)

    def _tempo_penalty(self, block_tempos: np.ndarray) -> np.ndarray:
        """(templates,) eq. 35, averaged over the song's blocks."""
        ratios = self.catalogue.tempos[:, None] / block_tempos
        return self.penalty * np.mean(np.abs(ratios - 1) >= self.tempo_tolerance, axis=1)


def similarity_weights(means: dict[str, float]) -> dict[str, float]:
    """Eqs. 31-34: reciprocals of the mean similarities, timbre's doubled, summing to 1."""
    weights = {name: (1 + (name == "timbre")) / max(mean, _SMALLEST_MEAN) for name, mean in means.items()}
    return {name: weight / sum(weights.values()) for name, weight in weights.items()}
