"""Rankers that cannot hear a rhythm. Where one wins, the test has a shortcut."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import uniform_filter1d

from bench.cache import cached
from bench.methods.styles.base import Catalogue, Library, NeedsBeats
from bench.methods.styles.grooves import hear
from bench.methods.styles.spectra import load_song, load_stems
from bench.methods.styles.variations import Likeness, style_numbers
from bench.tasks.styles.types import Ranking, Song, Template

_LEVELS = np.array([[1], [1 / 2], [2], [1 / 3], [3]])
_OTHER_LEVEL_COST = 0.1  # In log tempo.
_SHRINKAGE = 0.5


@dataclass
class TempoAlone(NeedsBeats):
    """Hears only the tempo. Unlike `style_tempo`, it forgives a tracker that counts at another level."""

    def fit(self, library: Library) -> None:
        self.catalogue = Catalogue.of(library)

    def predict(self, song: Song) -> Ranking:
        times = self.beats_of(song).times
        tempos = _LEVELS * 60 * (len(times) - 1) / np.ptp(times)
        costs = np.abs(np.log(self.catalogue.tempos / tempos)) + _OTHER_LEVEL_COST * (_LEVELS != 1)
        return self.catalogue.ranking(-costs.min(axis=0))


@dataclass
class InstrumentsAlone:
    """Hears only the sound. It learns what a style's variations share, so that a shortcut cannot hide."""

    def prepare(self, template: Template) -> None:
        _template_timbre(template)

    def fit(self, library: Library) -> None:
        self.catalogue, templates = Catalogue.of(library), [example.input for example in library]
        timbres = np.array([_template_timbre(template) for template in templates])
        self.likeness = Likeness.of(timbres, style_numbers(templates), _SHRINKAGE, rescale=True)

    def predict(self, song: Song) -> Ranking:
        return self.catalogue.ranking(self.likeness(timbre(load_song(song.recording))))


def timbre(samples: np.ndarray) -> np.ndarray:
    """`style_matcher`'s sound, the spectrum's fine shape, and which bands sound together."""
    heard = hear(samples)
    balance, bands = heard.sound[:48], heard.activity.reshape(-1, 24, 2).mean(axis=2)
    scores = (bands - bands.mean(axis=0)) / (bands.std(axis=0) + 1e-9)
    together = [(own.T @ own / len(own))[np.triu_indices(12, 1)] for own in np.hsplit(scores, 2)]
    return np.concatenate([heard.sound, balance - uniform_filter1d(balance, 9), *together])


@cached
def _template_timbre(template: Template) -> np.ndarray:
    return timbre(np.add(*load_stems(template)))
