"""Style matching that survives another key, another sound and a beat tracker's mistakes."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np
import scipy.fft
from pydantic import NonNegativeFloat

from bench.methods.styles.base import Catalogue, Library, NeedsBeats
from bench.methods.styles.grooves import (
    STEPS_PER_BEAT,
    band_activity,
    on_beat_axis,
    steady_pulse,
    template_groove,
    unit,
)
from bench.methods.styles.spectra import load_song
from bench.tasks.styles.types import Ranking, Song, Template

RATIOS = (1, 2, 1 / 2, 3 / 2, 2 / 3, 4 / 3, 3 / 4, 3, 1 / 3)
"""How many of a template's beats one of the song's may stand for."""
_PASSAGE_BEATS = 32
_SHRINKAGE = 5.0


@dataclass(frozen=True)
class Loops:
    """The templates of one metre."""

    members: np.ndarray
    """(templates,) places in the catalogue."""
    steps: int
    spectra: np.ndarray
    """(steps // 2 + 1, bands, templates) conjugate Fourier transforms along time."""

    @classmethod
    def of(cls, members: np.ndarray, grooves: Sequence[np.ndarray]) -> "Loops":
        return cls(members, len(grooves[0]), scipy.fft.rfft(np.stack(grooves, axis=2), axis=0).conj())

    def correlate(self, readings: Sequence[np.ndarray]) -> np.ndarray:
        """(steps, readings, templates) correlations of (length, bands) readings with the loops."""
        folded = np.stack([self._fold(reading) for reading in readings], axis=1)
        return scipy.fft.irfft(scipy.fft.rfft(folded, axis=0) @ self.spectra, self.steps, axis=0)

    def _fold(self, reading: np.ndarray) -> np.ndarray:
        """Summing a reading's turns equals repeating the loop along it, and costs less."""
        padded = np.pad(reading, ((0, -len(reading) % self.steps), (0, 0)))
        turns = padded.reshape(-1, self.steps, reading.shape[1])
        return turns.sum(axis=0) * (self.steps / len(reading)) ** 0.5


@dataclass
class StyleMatcher(NeedsBeats):
    """Slides each looped template along each passage of the song, at every tempo that the beats may mean."""

    tempo_weight: NonNegativeFloat = 0.5
    """The cost of the squared log ratio between the template's tempo and the song's."""
    beat_trust: NonNegativeFloat = 0.02
    """The bonus for a reading whose beats are the given or tracked ones."""

    def prepare(self, template: Template) -> None:
        template_groove(template)

    def fit(self, library: Library) -> None:
        self.catalogue = Catalogue.of(library)
        grooves = [template_groove(example.input) for example in library]
        self.whitening = band_whitening(grooves)
        lengths = np.array([groove.shape[1] for groove in grooves])
        self.loops = [
            Loops.of(members, [self._whiten(grooves[index]) for index in members])
            for members in (np.flatnonzero(lengths == length) for length in np.unique(lengths))
        ]

    def predict(self, song: Song) -> Ranking:
        activity = band_activity(load_song(song.recording))
        fits = [self._match(activity, passage) for passage in passages(self.beats_of(song).times)]
        return self.catalogue.ranking(np.mean(fits, axis=0))

    def _match(self, activity: np.ndarray, beat_times: np.ndarray) -> np.ndarray:
        """(templates,) the score of each one's best reading of a passage."""
        pulses = list(product((beat_times, steady_pulse(activity, beat_times)), RATIOS))
        readings = [self._whiten(on_beat_axis(activity, times, ratio)) for times, ratio in pulses]
        scores = np.empty((len(readings), len(self.catalogue.names)))
        for loops in self.loops:
            correlations = loops.correlate(readings)
            correlations[::STEPS_PER_BEAT, 0] += self.beat_trust  # Reading 0 takes the beats as they are.
            scores[:, loops.members] = correlations.max(axis=0)
        tempos = np.array([[ratio * 60 * (len(times) - 1) / np.ptp(times)] for times, ratio in pulses])
        return np.max(scores - self.tempo_weight * np.log(self.catalogue.tempos / tempos) ** 2, axis=0)

    def _whiten(self, groove: np.ndarray) -> np.ndarray:
        """(steps, 48) with a norm of 1, in which attacks and levels weigh the same."""
        return np.hstack(list(unit(groove @ self.whitening))) * 0.5**0.5


def band_whitening(grooves: Sequence[np.ndarray]) -> np.ndarray:
    """(2, 24, 24) turns down what all bands do together in the library, to bring out which of them play."""
    values, vectors = np.linalg.eigh(sum(groove.swapaxes(1, 2) @ groove for groove in grooves))
    gains = (values + _SHRINKAGE * values.mean(axis=1, keepdims=True) + 1e-9) ** -0.5
    return (vectors * gains[:, None]) @ vectors.swapaxes(1, 2)


def passages(beat_times: np.ndarray) -> list[np.ndarray]:
    """Runs of about eight bars. Each is aligned anew, so that a lost beat or an odd bar costs only one."""
    count = max(round(len(beat_times) / _PASSAGE_BEATS), 1)
    ends = np.linspace(0, len(beat_times) - 1, count + 1).round().astype(int)
    return [beat_times[start : end + 1] for start, end in pairwise(ends)]
