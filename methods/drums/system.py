"""The steps that all drum methods share. They differ in the mapping, and `fill_aware` in the patterns too."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field, NonNegativeInt

from bench.errors import InputError
from bench.media.audio import Recording
from bench.media.sound_fonts import sound_font
from bench.methods.drums.clustering import Clusters, cluster_bars
from bench.methods.drums.inputs import answer, facts_of
from bench.methods.drums.kit import drum_samples
from bench.methods.drums.metre import find_bars, require_drumming, steady_beats
from bench.methods.drums.rests import covering_bars, find_rests, is_resting, played_bars
from bench.methods.drums.resynthesis import Hits, arrange, below_peak, mix_over
from bench.methods.drums.separation import harmonic_channels
from bench.methods.drums.source_kit import source_samples
from bench.methods.drums.transcriber import LIKELY, WEIGHTS, find_strokes
from bench.methods.dsp.beats import Tracker, resolve_tracker
from bench.tasks.drums.bars import Bars
from bench.tasks.drums.matching import nearest_intervals
from bench.tasks.drums.sequences import by_appearance, order_of_appearance
from bench.tasks.drums.types import (
    DRUMS,
    Analysis,
    Onsets,
    PatternMapping,
    Patterns,
    Song,
    SongPair,
    Transfer,
)

_COMMONEST_COUNT = 6  # In the paper's songs.
_FAINTEST = 0.15  # The new drums are as loud as the old, but no less than this share of the base.


@dataclass(frozen=True)
class _SongStructure:
    """What a transfer must know of a song."""

    bars: Bars
    played: Bars
    """The bars with drums. Only these have patterns."""
    rests: np.ndarray
    """(n, 2) the start and end in seconds of each stretch without drums."""
    clusters: Clusters


def _ignore_step(step: str, done: float) -> None:
    """The default `on_step` of a transfer."""


@dataclass
class DrumSystem(ABC):
    patterns: Annotated[int, Field(ge=1, le=12)] | None = None
    """How many patterns to find in audio, where the protocol does not say."""
    tracker: Tracker = "auto"
    """For songs that come without beats: `auto`, `madmom`, `librosa` or any method of the task `beats`."""
    font: Path | None = None
    """The .sf2 file whose drums `bench transfer` plays."""
    seed: int = 0
    kit: Literal["font", "source"] = field(default="font", kw_only=True)
    """Whose drum sounds `bench transfer` plays: the sound font's, or the source song's own."""

    @abstractmethod
    def map_patterns(self, base: Patterns, source: Patterns, bijection: bool) -> np.ndarray:
        """(base.count,) M. Both songs are numbered in order of appearance."""

    @abstractmethod
    def find_patterns(self, recording: Recording, bars: Bars, count: int | None) -> Clusters: ...

    def hits_to_play(self, recording: Recording) -> Hits:
        """What resynthesis plays: kick, snare and hi-hat, all at one strength."""
        onsets = transcribe(recording, with_side_sticks=True)
        return Hits(onsets.times, onsets.drums, np.ones(len(onsets.times)))

    def without_drums(self, recording: Recording, channels: np.ndarray) -> np.ndarray:
        """The backing in the recording's (channels, n) samples: their harmonic part."""
        return harmonic_channels(channels, recording.rate)

    def depends_on(self) -> object:
        return resolve_tracker(self.tracker), WEIGHTS

    def predict(self, music: SongPair | Song | Recording) -> PatternMapping | Analysis | Onsets:
        return answer(self, music)

    def predict_onsets(self, recording: Recording) -> Onsets:
        return transcribe(recording)

    def predict_patterns(self, song: Song, role: str) -> Patterns:
        with _naming_in_errors(song.recording, role):
            bars = find_bars(song, self.tracker)
            return self.find_patterns(song.recording, bars, song.count or self.patterns).patterns

    def predict_mapping(self, base: Patterns, source: Patterns, bijection: bool) -> PatternMapping:
        """Renumbers by first appearance, so that a tie never depends on how the labels were numbered."""
        base_order = order_of_appearance(base.labels)
        source_order = order_of_appearance(source.labels)
        renumbered_targets = self.map_patterns(_renumbered(base), _renumbered(source), bijection)
        targets = np.empty(base.count, int)
        targets[base_order] = source_order[renumbered_targets]
        return PatternMapping(base, source, targets)

    def transfer(
        self, base: Recording, source: Recording, on_step: Callable[[str, float], None] = _ignore_step
    ) -> Transfer:
        """`on_step` is told each step as it begins, and about what share of the work is done."""
        font = sound_font(self.font)
        on_step("Transcribing the base", 0)
        with _naming_in_errors(base, "base"):
            require_drumming(base)
        on_step("Transcribing the source", 0.15)
        with _naming_in_errors(source, "source"):
            require_drumming(source)

        on_step("Finding the base's bars", 0.3)
        base_structure = self._find_structure(base, "base")
        on_step("Finding the source's bars", 0.55)
        source_structure = self._find_structure(source, "source")

        on_step("Removing the base's drums", 0.8)
        original = base.load(base.rate, mono=False)
        backing = self.without_drums(base, original)

        on_step("Playing the new drums", 0.9)
        kit = drum_samples(font, base.rate)
        if self.kit == "source":
            kit = source_samples(source, base.rate, kit)
        mapping = self.predict_mapping(
            base_structure.clusters.patterns, source_structure.clusters.patterns, bijection=False
        )
        source_bars = _source_bars_to_play(base_structure, source_structure, mapping)
        hits = arrange(self.hits_to_play(source), source_structure.played, base_structure.bars, source_bars)
        hits = hits.where(~is_resting(hits.times, base_structure.rests) & (hits.times < base.duration))
        old_level = float((original - backing).std())
        level = max(old_level, _FAINTEST * float(original.std()))
        mix = mix_over(backing, level, hits, kit, base.rate)
        scored = hits.where(hits.voices < len(DRUMS))
        onsets = Onsets(np.maximum(scored.times, 0), scored.voices)
        return Transfer(mix, base.rate, mapping, onsets, below_peak(backing, 1))

    def _find_structure(self, recording: Recording, role: str) -> _SongStructure:
        with _naming_in_errors(recording, role):
            beats = steady_beats(recording, self.tracker)
            bars = covering_bars(beats, recording.duration)
            strokes = find_strokes(recording)
            is_likely = strokes.probabilities.max(axis=1) > LIKELY
            rests = find_rests(bars, strokes.times[is_likely])
            played = played_bars(bars, rests, recording.duration)
            clusters = self.find_patterns(recording, played, self.patterns)
            return _SongStructure(bars, played, rests, clusters)


@dataclass
class PaperSystem(DrumSystem):
    """The paper's patterns, and a bijection between them."""

    flux: Literal["magnitude", "power"] = "magnitude"
    """What the spectral flux is taken of. The paper's text and its eq. 6 differ."""
    reach: NonNegativeInt = 8
    """m of eq. 7, in frames."""

    @abstractmethod
    def bijection(self, base: np.ndarray, source: np.ndarray) -> np.ndarray:
        """(N,) M, from two label sequences of N patterns each."""

    def find_patterns(self, recording: Recording, bars: Bars, count: int | None) -> Clusters:
        power = 2 if self.flux == "power" else 1
        return cluster_bars(recording, bars, count or _COMMONEST_COUNT, power, self.reach, self.seed)

    def map_patterns(self, base: Patterns, source: Patterns, bijection: bool) -> np.ndarray:
        if base.count != source.count:
            raise InputError(
                f"This method needs equal numbers of patterns, and the songs have {base.count} and "
                f"{source.count}. method=fill_aware maps unequal numbers."
            )
        return self.bijection(base.labels, source.labels)


def transcribe(recording: Recording, *, with_side_sticks: bool = False) -> Onsets:
    """Side sticks count as snares only if asked: references leave them out, but resynthesis needs them."""
    strokes = find_strokes(recording)
    probabilities = strokes.probabilities[:, : len(DRUMS)].copy()
    if not with_side_sticks:
        probabilities[:, DRUMS.index("snare")] -= strokes.side_sticks
    attacks, drums = np.nonzero(probabilities > LIKELY)
    return Onsets(strokes.times[attacks], drums)


def _source_bars_to_play(base: _SongStructure, source: _SongStructure, mapping: PatternMapping) -> np.ndarray:
    """(base bars,) the played bar of the source that replaces each."""
    # A bar that the recording cuts, or that has a single stroke, plays what its neighbour does.
    nearest_played = nearest_intervals(base.played.intervals, base.bars.intervals)
    labels = base.clusters.patterns.labels[nearest_played]
    return source.clusters.typical[mapping.targets[labels]]


@contextmanager
def _naming_in_errors(recording: Recording, role: str) -> Iterator[None]:
    try:
        yield
    except InputError as reason:
        raise InputError(f"Cannot use {recording.path} as the {role}: {reason}") from None


def _renumbered(song: Patterns) -> Patterns:
    """The same song, with its patterns numbered in order of appearance."""
    order = order_of_appearance(song.labels)
    changes: dict[str, Any] = {"labels": by_appearance(song.labels), "names": ()}
    if song.fills is not None:
        changes["fills"] = song.fills[order]
    facts = facts_of(song)
    if facts:
        changes["facts"] = {name: values[order] for name, values in facts.items()}
    return replace(song, **changes)
