"""Our style matcher. It is robust to another key, timbre or variation, and to errors of beat tracking."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import scipy.fft
from pydantic import NonNegativeFloat

from bench.methods.styles import first_models
from bench.methods.styles.base import Catalogue, Library, NeedsBeats
from bench.methods.styles.feel import feel
from bench.methods.styles.fourier import inverse_dft_matrix, irfft_maximum
from bench.methods.styles.grooves import (
    RATIOS,
    STEPS_PER_BEAT,
    compute_groove,
    extract_features,
    fold,
    template_features,
    unit_norm,
)
from bench.methods.styles.spectra import load_song
from bench.methods.styles.variations import Likeness, commonness, groove_whitening, style_numbers
from bench.tasks.styles.types import TEMPLATE_BARS, Ranking, Song, Template

_PASSAGE_BEATS = 32
# Each passage costs a search of the library, so a long song's are up to three times as long.
_USUAL_MOST_PASSAGES, _MAX_LENGTHENING = 5, 3
_TEMPLATES_AT_ONCE = 128
_FASTEST_RATE = 8  # Cycles a beat.
_LIKENESS_SHRINKAGE = 2.0
# A groove that correlates this much above the library's mean is a close match.
# Its further lead is boosted, so that it outranks templates that are similar only in feel and timbre.
_CLOSE_MARGIN, _CLOSE_SOFTNESS, _CLOSE_GAIN = 0.05, 0.02, 8
_CLOSE_TEMPO_FACTOR = 4


@dataclass(frozen=True)
class Loops:
    """The grooves of the templates of one metre, in the frequency domain for circular cross-correlation.

    The methods take a song's grooves, each (length, bands) of any length.
    """

    members: np.ndarray
    """(templates,) indices into the catalogue."""
    steps: int
    """The length of each template's groove."""
    spectra: np.ndarray
    """(rates, bands, templates) conjugate Fourier transforms along time, up to `_FASTEST_RATE`."""

    @classmethod
    def of(cls, members: np.ndarray, grooves: Sequence[np.ndarray]) -> "Loops":
        steps = len(grooves[0])
        rates = steps * _FASTEST_RATE // STEPS_PER_BEAT + 1
        spectra = [scipy.fft.rfft(groove, axis=0)[:rates].conj() for groove in grooves]
        return cls(members, steps, np.stack(spectra, axis=2))

    def best_shifts(self, grooves: Sequence[np.ndarray]) -> np.ndarray:
        """(grooves, templates) the highest correlation over all circular shifts."""
        spectra = self._transform(grooves)
        best = []
        for start in range(0, len(self.members), _TEMPLATES_AT_ONCE):
            products = spectra @ self.spectra[:, :, start : start + _TEMPLATES_AT_ONCE]
            maxima = irfft_maximum(products.reshape(len(products), -1), self.steps)
            best.append(maxima.reshape(len(grooves), -1))
        return np.hstack(best)

    def correlate(self, grooves: Sequence[np.ndarray]) -> np.ndarray:
        """(steps, grooves, templates) the correlations at every shift."""
        return scipy.fft.irfft(self._transform(grooves) @ self.spectra, self.steps, axis=0)

    def best_on_beat(self, grooves: Sequence[np.ndarray]) -> np.ndarray:
        """As `best_shifts`, among shifts by whole beats."""
        products = self._transform(grooves) @ self.spectra
        waves = inverse_dft_matrix(len(products), self.steps)[::STEPS_PER_BEAT]
        return np.tensordot(waves, products, 1).real.max(axis=0)

    def _transform(self, grooves: Sequence[np.ndarray]) -> np.ndarray:
        folded = np.stack([fold(groove, self.steps) for groove in grooves], axis=1)
        return scipy.fft.rfft(folded, axis=0)[: len(self.spectra)]


@dataclass
class StyleMatcher(NeedsBeats):
    """Cross-correlates each template's rhythm pattern with each passage of the song, at nine tempo ratios.

    Similarity in feel and timbre is added, and decides among templates whose patterns do not match closely.
    """

    tempo_weight: NonNegativeFloat = 0.5
    """The cost of the squared log ratio between the template's tempo and the song's."""
    beat_trust: NonNegativeFloat = 0.02
    """The bonus for an alignment that puts the template's beats on the song's given or tracked beats."""
    commonness_weight: NonNegativeFloat = 0.15
    """The cost of a pattern that many other styles have too."""
    feel_weight: NonNegativeFloat = 0.2
    """The bonus for a style that divides the beat as the song does: straight, swung or shuffled."""
    sound_weight: NonNegativeFloat = 0.2
    """The bonus for a style whose timbre is like the song's: its mean spectrum, and how percussive it is."""

    def prepare(self, template: Template) -> None:
        template_features(template)

    def fit(self, library: Library) -> None:
        """Store the templates' grooves, and fit similarities under which a style's variations are close."""
        self.catalogue = Catalogue.of(library)
        templates = [example.input for example in library]
        styles = style_numbers(templates)
        # As NumPy integers, the metres make `feel` compute in double precision.
        metres = np.array([template.beats_per_bar for template in templates])
        grooves = []
        feels = []
        timbres = []
        for template, metre in zip(templates, metres, strict=True):
            groove, timbre = template_features(template)
            grooves.append(groove)
            feels.append(feel(groove, metre))
            timbres.append(timbre)
        self.feels = Likeness.of(np.array(feels), styles, _LIKENESS_SHRINKAGE, rescale=False)
        self.sounds = Likeness.of(np.array(timbres), styles, _LIKENESS_SHRINKAGE, rescale=True)
        self.projection = groove_whitening(grooves, styles)

        self.loops: list[Loops] = []
        self.commonness = np.zeros(len(templates))
        for metre in np.unique(metres):
            members = np.flatnonzero(metres == metre)
            whitened = [unit_norm(grooves[index] @ self.projection) for index in members]
            self.loops.append(Loops.of(members, whitened))
            self.commonness[members] = commonness(whitened, styles[members])

    def predict(self, song: Song) -> Ranking:
        features = extract_features(load_song(song.recording))
        beat_times = self.beats_of(song).times
        count = max(round(len(beat_times) / _PASSAGE_BEATS), 1)
        if not hasattr(self, "projection"):  # Loaded from one of the earliest model files.
            scores = []
            for times in split_into_passages(beat_times, count):
                scores.append(first_models.match(self, features.activity, times))
            return self.catalogue.ranking(np.mean(scores, axis=0))

        count = min(count, max(_USUAL_MOST_PASSAGES, count // _MAX_LENGTHENING))
        passages = split_into_passages(beat_times, count)
        score, strict_score, feel_similarity = self._match(features.activity, passages).mean(axis=0)
        similarity = self.feel_weight * feel_similarity + self.sound_weight * self.sounds(features.timbre)
        lead = (strict_score - score.mean() - _CLOSE_MARGIN) / _CLOSE_SOFTNESS
        close_match_bonus = _CLOSE_GAIN * _CLOSE_SOFTNESS * np.logaddexp(0, lead)
        return self.catalogue.ranking(score + similarity + close_match_bonus)

    def _match(self, activity: np.ndarray, passages: Sequence[np.ndarray]) -> np.ndarray:
        """(passages, 3, templates) three scores, from a song's `band_activity` and its passages' beats.

        The first is the best groove correlation over shifts and tempo ratios, less the costs of commonness
        and tempo. The second is the same with a higher cost of tempo. The third is the similarity in feel.
        """
        grooves = []
        for ratio in RATIOS:
            for times in passages:
                grooves.append(compute_groove(activity, times, ratio))
        whitened = [unit_norm(groove @ self.projection) for groove in grooves]

        count = len(passages)  # The first `count` grooves have the ratio 1.
        scores = np.empty((len(RATIOS), count, len(self.commonness)))
        feel_similarities = np.empty(scores.shape[1:])
        for loops in self.loops:
            best = loops.best_shifts(whitened).reshape(len(RATIOS), count, -1)
            best[0] = np.maximum(best[0], loops.best_on_beat(whitened[:count]) + self.beat_trust)
            scores[..., loops.members] = best
            metre = loops.steps // STEPS_PER_BEAT // TEMPLATE_BARS
            for passage, groove in enumerate(grooves[:count]):
                feel_similarities[passage, loops.members] = self.feels(feel(groove, metre))[loops.members]
        scores -= self.commonness_weight * self.commonness

        passage_tempos = [60 * (len(times) - 1) / np.ptp(times) for times in passages]
        tempos = np.outer(RATIOS, passage_tempos)
        costs = self.tempo_weight * np.log(self.catalogue.tempos / tempos[..., None]) ** 2
        best_scores = (scores - costs).max(axis=0)
        strict_scores = (scores - _CLOSE_TEMPO_FACTOR * costs).max(axis=0)
        return np.stack([best_scores, strict_scores, feel_similarities], axis=1)


def split_into_passages(beat_times: np.ndarray, count: int) -> list[np.ndarray]:
    """`count` equal runs of beats. Each is aligned separately, so that a missed beat spoils only one."""
    ends = np.linspace(0, len(beat_times) - 1, count + 1).round().astype(int)
    return [beat_times[start : end + 1] for start, end in pairwise(ends)]
