"""Control methods that use no rhythm pattern. If one wins, the dataset has a shortcut."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import uniform_filter1d

from bench.cache import cached
from bench.methods.styles.base import Catalogue, Library, NeedsBeats
from bench.methods.styles.grooves import extract_features
from bench.methods.styles.spectra import load_song, load_stems
from bench.methods.styles.variations import Likeness, style_numbers
from bench.tasks.styles.types import Ranking, Song, Template

_METRICAL_LEVELS = np.array([[1], [1 / 2], [2], [1 / 3], [3]])
_OTHER_LEVEL_COST = 0.1  # In log tempo.
_SHRINKAGE = 0.5


@dataclass
class TempoAlone(NeedsBeats):
    """Ranks by tempo alone. Unlike `style_tempo`, it allows for beats at another metrical level."""

    def fit(self, library: Library) -> None:
        self.catalogue = Catalogue.of(library)

    def predict(self, song: Song) -> Ranking:
        times = self.beats_of(song).times
        tempos = _METRICAL_LEVELS * 60 * (len(times) - 1) / np.ptp(times)
        distances = np.abs(np.log(self.catalogue.tempos / tempos))
        costs = distances + _OTHER_LEVEL_COST * (_METRICAL_LEVELS != 1)
        return self.catalogue.ranking(-costs.min(axis=0))


@dataclass
class InstrumentsAlone:
    """Ranks by timbre alone, with a similarity fitted on the library so that a shortcut cannot hide."""

    def prepare(self, template: Template) -> None:
        _template_timbre(template)

    def fit(self, library: Library) -> None:
        self.catalogue = Catalogue.of(library)
        templates = [example.input for example in library]
        timbres = np.array([_template_timbre(template) for template in templates])
        self.likeness = Likeness.of(timbres, style_numbers(templates), _SHRINKAGE, rescale=True)

    def predict(self, song: Song) -> Ranking:
        return self.catalogue.ranking(self.likeness(timbre(load_song(song.recording))))


def timbre(samples: np.ndarray) -> np.ndarray:
    """`style_matcher`'s timbre vector, the mean spectrum's fine structure, and correlations between bands."""
    features = extract_features(samples)
    spectrum = features.timbre[:48]
    parts = [features.timbre, spectrum - uniform_filter1d(spectrum, 9)]
    bands = features.activity.reshape(-1, 24, 2).mean(axis=2)
    standardised = (bands - bands.mean(axis=0)) / (bands.std(axis=0) + 1e-9)
    for half in np.hsplit(standardised, 2):  # The onset strengths, then the levels.
        correlations = half.T @ half / len(half)
        parts.append(correlations[np.triu_indices(12, 1)])
    return np.concatenate(parts)


@cached
def _template_timbre(template: Template) -> np.ndarray:
    drums, pitched = load_stems(template)
    return timbre(drums + pitched)
