"""Baselines that rank by timbre alone, by tempo alone, or at random."""

from dataclasses import dataclass

import numpy as np

from bench.cache import cached
from bench.cache.digests import derive_seed
from bench.methods.styles.base import Catalogue, Library, NeedsBeats
from bench.methods.styles.spectra import RATE, load_song, load_stems
from bench.tasks.styles.types import Ranking, Song, Template

_SHORTEST_SAMPLES = 8192  # The deltas need nine frames.


@dataclass
class MfccNeighbours:
    """Ranks by the distance between statistics of MFCCs, each standardised over the library."""

    def prepare(self, template: Template) -> None:
        _template_statistics(template)

    def fit(self, library: Library) -> None:
        self.catalogue = Catalogue.of(library)
        self.statistics = np.array([_template_statistics(example.input) for example in library])

    def predict(self, song: Song) -> Ranking:
        differences = self.statistics - mfcc_statistics(load_song(song.recording))
        spread = np.maximum(self.statistics.std(axis=0), 1e-6)
        return self.catalogue.ranking(-np.linalg.norm(differences / spread, axis=1))


@dataclass
class TempoOnly(NeedsBeats):
    """Ranks by the ratio of the template's tempo to the song's."""

    def fit(self, library: Library) -> None:
        self.catalogue = Catalogue.of(library)

    def predict(self, song: Song) -> Ranking:
        ratios = self.catalogue.tempos / self.beats_of(song).tempo
        return self.catalogue.ranking(-np.abs(np.log2(ratios)))


@dataclass
class RandomOrder:
    """Ranks at random, anew for each song."""

    seed: int = 0

    def fit(self, library: Library) -> None:
        self.catalogue = Catalogue.of(library)

    def predict(self, song: Song) -> Ranking:
        # Seeded by the duration and not by the samples, whose last bits differ between machines.
        rng = np.random.default_rng(derive_seed(self.seed, song.recording.duration))
        return self.catalogue.ranking(rng.random(len(self.catalogue.names)))


def mfcc_statistics(samples: np.ndarray) -> np.ndarray:
    """(57,) means and deviations of MFCCs 1-19, and the deviations of their deltas. MFCC 0 is the level."""
    import librosa

    padded = np.pad(samples, (0, max(_SHORTEST_SAMPLES - len(samples), 0)))
    mfcc = librosa.feature.mfcc(y=padded, sr=RATE, n_mfcc=20)[1:]
    return np.concatenate([mfcc.mean(axis=1), mfcc.std(axis=1), librosa.feature.delta(mfcc).std(axis=1)])


@cached
def _template_statistics(template: Template) -> np.ndarray:
    drums, pitched = load_stems(template)
    return mfcc_statistics(drums + pitched)
