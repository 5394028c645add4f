"""Style matching that survives another key, another sound, another variation and a tracker's mistakes."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import scipy.fft
from pydantic import NonNegativeFloat

from bench.methods.styles import first_models
from bench.methods.styles.base import Catalogue, Library, NeedsBeats
from bench.methods.styles.feel import feel
from bench.methods.styles.fourier import fourier_waves, highest_value
from bench.methods.styles.grooves import (
    RATIOS,
    STEPS_PER_BEAT,
    folded,
    hear,
    read_groove,
    template_features,
    unit,
)
from bench.methods.styles.spectra import load_song
from bench.methods.styles.variations import Likeness, commonness, groove_whitening, style_numbers
from bench.tasks.styles.types import TEMPLATE_BARS, Ranking, Song, Template

_PASSAGE_BEATS = 32
# Each passage costs a search of the library, so a long song's are up to three times as long.
_USUAL_MOST_PASSAGES, _LONGEST_STRETCH = 5, 3
_TEMPLATES_AT_ONCE = 128
_FASTEST_RATE = 8  # Cycles a beat.
_LIKENESS_SHRINKAGE = 2.0
# A groove that correlates this much above the library's mean is a close match, and outranks mere likeness.
_CLOSE_MARGIN, _CLOSE_SOFTNESS, _CLOSE_GAIN = 0.05, 0.02, 8
_CLOSE_TEMPO_FACTOR = 4


@dataclass(frozen=True)
class Loops:
    """The templates of one metre."""

    members: np.ndarray
    """(templates,) places in the catalogue."""
    steps: int
    spectra: np.ndarray
    """(rates, bands, templates) conjugate Fourier transforms along time, up to `_FASTEST_RATE`."""

    @classmethod
    def of(cls, members: np.ndarray, grooves: Sequence[np.ndarray]) -> "Loops":
        steps = len(grooves[0])
        rates = steps * _FASTEST_RATE // STEPS_PER_BEAT + 1
        return cls(members, steps, np.stack([scipy.fft.rfft(g, axis=0)[:rates].conj() for g in grooves], 2))

    def best_shifts(self, readings: Sequence[np.ndarray]) -> np.ndarray:
        """(readings, templates) each (length, bands) reading's highest correlation with each loop."""
        spectra, best = self._transform(readings), []
        for start in range(0, len(self.members), _TEMPLATES_AT_ONCE):
            products = spectra @ self.spectra[:, :, start : start + _TEMPLATES_AT_ONCE]
            best.append(
                highest_value(products.reshape(len(products), -1), self.steps).reshape(len(readings), -1)
            )
        return np.hstack(best)

    def correlate(self, readings: Sequence[np.ndarray]) -> np.ndarray:
        """(steps, readings, templates) the correlations at every shift."""
        return scipy.fft.irfft(self._transform(readings) @ self.spectra, self.steps, axis=0)

    def best_on_beat(self, readings: Sequence[np.ndarray]) -> np.ndarray:
        """As `best_shifts`, among shifts by whole beats."""
        products = self._transform(readings) @ self.spectra
        waves = fourier_waves(len(products), self.steps)[::STEPS_PER_BEAT]
        return np.tensordot(waves, products, 1).real.max(axis=0)

    def _transform(self, readings: Sequence[np.ndarray]) -> np.ndarray:
        turns = np.stack([folded(reading, self.steps) for reading in readings], axis=1)
        return scipy.fft.rfft(turns, axis=0)[: len(self.spectra)]


@dataclass
class StyleMatcher(NeedsBeats):
    """Slides each looped template along each passage of the song, at every tempo that the beats may mean.

    Templates that do not match closely are ranked by their style's feel and sound as well.
    """

    tempo_weight: NonNegativeFloat = 0.5
    """The cost of the squared log ratio between the template's tempo and the song's."""
    beat_trust: NonNegativeFloat = 0.02
    """The bonus for a reading whose beats are the given or tracked ones."""
    commonness_weight: NonNegativeFloat = 0.15
    """The cost of a pattern that many other styles have too."""
    feel_weight: NonNegativeFloat = 0.2
    """The bonus for a style that divides the beat as the song does: straight, swung or shuffled."""
    sound_weight: NonNegativeFloat = 0.2
    """The bonus for a style whose registers are as loud, and as sharply struck, as the song's."""

    def prepare(self, template: Template) -> None:
        template_features(template)

    def fit(self, library: Library) -> None:
        self.catalogue, templates = Catalogue.of(library), [example.input for example in library]
        grooves, sounds = zip(*map(template_features, templates), strict=True)
        styles, metres = style_numbers(templates), np.array([t.beats_per_bar for t in templates])
        feels = np.array([feel(groove, metre) for groove, metre in zip(grooves, metres, strict=True)])
        self.feels = Likeness.of(feels, styles, _LIKENESS_SHRINKAGE, rescale=False)
        self.sounds = Likeness.of(np.array(sounds), styles, _LIKENESS_SHRINKAGE, rescale=True)
        self.projection = groove_whitening(grooves, styles)
        self.loops, self.commonness = [], np.zeros(len(templates))
        for members in (np.flatnonzero(metres == metre) for metre in np.unique(metres)):
            whitened = [unit(grooves[index] @ self.projection) for index in members]
            self.loops.append(Loops.of(members, whitened))
            self.commonness[members] = commonness(whitened, styles[members])

    def predict(self, song: Song) -> Ranking:
        heard = hear(load_song(song.recording))
        beat_times = self.beats_of(song).times
        count = max(round(len(beat_times) / _PASSAGE_BEATS), 1)
        if not hasattr(self, "projection"):
            fits = [first_models.match(self, heard.activity, times) for times in passages(beat_times, count)]
            return self.catalogue.ranking(np.mean(fits, axis=0))
        runs = passages(beat_times, min(count, max(_USUAL_MOST_PASSAGES, count // _LONGEST_STRETCH)))
        fit, strict_fit, feels = self._match(heard.activity, runs).mean(axis=0)
        likeness = self.feel_weight * feels + self.sound_weight * self.sounds(heard.sound)
        lead = (strict_fit - fit.mean() - _CLOSE_MARGIN) / _CLOSE_SOFTNESS
        return self.catalogue.ranking(fit + likeness + _CLOSE_GAIN * _CLOSE_SOFTNESS * np.logaddexp(0, lead))

    def _match(self, activity: np.ndarray, runs: Sequence[np.ndarray]) -> np.ndarray:
        """(passages, 3, templates) each one's best reading, the same where tempo counts more, and feel."""
        grooves = [read_groove(activity, times, ratio) for ratio in RATIOS for times in runs]
        readings = [unit(groove @ self.projection) for groove in grooves]
        fits = np.empty((len(RATIOS), len(runs), len(self.commonness)))
        feels = np.empty(fits.shape[1:])
        for loops in self.loops:  # The first ratio takes the beats as they are.
            best = loops.best_shifts(readings).reshape(*fits.shape[:2], -1)
            best[0] = np.maximum(best[0], loops.best_on_beat(readings[: len(runs)]) + self.beat_trust)
            fits[..., loops.members] = best
            metre = loops.steps // STEPS_PER_BEAT // TEMPLATE_BARS
            feels[:, loops.members] = [
                self.feels(feel(g, metre))[loops.members] for g in grooves[: len(runs)]
            ]
        fits -= self.commonness_weight * self.commonness
        tempos = np.outer(RATIOS, [60 * (len(times) - 1) / np.ptp(times) for times in runs])
        costs = self.tempo_weight * np.log(self.catalogue.tempos / tempos[..., None]) ** 2
        strict_fits = fits - _CLOSE_TEMPO_FACTOR * costs
        return np.stack([(fits - costs).max(axis=0), strict_fits.max(axis=0), feels], axis=1)


def passages(beat_times: np.ndarray, count: int) -> list[np.ndarray]:
    """Equal runs of beats. Each is aligned anew, so that a lost beat or an odd bar costs only one."""
    ends = np.linspace(0, len(beat_times) - 1, count + 1).round().astype(int)
    return [beat_times[start : end + 1] for start, end in pairwise(ends)]
