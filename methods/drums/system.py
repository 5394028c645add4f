"""The steps that all drum methods share. They differ in the mapping, and `fill_aware` in the patterns too."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Literal

import numpy as np
from pydantic import Field, NonNegativeInt

from bench.errors import InputError
from bench.media.audio import Recording
from bench.media.sound_fonts import sound_font
from bench.methods.drums.clustering import Clusters, cluster_bars
from bench.methods.drums.kit import drum_samples
from bench.methods.drums.metre import find_bars
from bench.methods.drums.resynthesis import Hits, arrange, mix_over
from bench.methods.drums.transcriber import WEIGHTS, find_strokes
from bench.methods.dsp.beats import Tracker, resolve_tracker
from bench.tasks.drums.bars import Bars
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


@dataclass
class DrumSystem(ABC):
    patterns: Annotated[int, Field(ge=1, le=12)] | None = None
    """How many patterns to find in audio, where the protocol does not say."""
    tracker: Tracker = "auto"
    """For songs that come without beats: `auto`, `madmom`, `librosa` or any method of the task `beats`."""
    font: Path | None = None
    """The .sf2 file whose drums `bench transfer` plays."""
    seed: int = 0

    @abstractmethod
    def map_patterns(self, base: Patterns, source: Patterns, bijection: bool) -> np.ndarray:
        """(base.count,) M. Both songs are numbered in order of appearance."""

    @abstractmethod
    def find_patterns(self, recording: Recording, bars: Bars, count: int | None) -> Clusters: ...

    def hits_to_play(self, recording: Recording) -> Hits:
        """What resynthesis plays: kick, snare and hi-hat, all at one strength."""
        onsets = transcribe(recording)
        return Hits(onsets.times, onsets.drums, np.ones(len(onsets.times)))

    def depends_on(self) -> object:
        return resolve_tracker(self.tracker), WEIGHTS

    def predict(self, music: SongPair | Song | Recording) -> PatternMapping | Analysis | Onsets:
        if isinstance(music, Recording):
            return transcribe(music)
        if isinstance(music, Song):
            return Analysis(self._analyse(music, "song")[1].patterns, transcribe(music.recording))
        base, source = (
            song if isinstance(song, Patterns) else self._analyse(song, role)[1].patterns
            for song, role in ((music.base, "base"), (music.source, "source"))
        )
        return self._map(base, source, music.bijection)

    def transfer(self, base: Recording, source: Recording) -> Transfer:
        kit = drum_samples(sound_font(self.font), base.rate)
        base_bars, ours = self._analyse(Song(base), "base")
        source_bars, theirs = self._analyse(Song(source), "source")
        mapping = self._map(ours.patterns, theirs.patterns, bijection=False)
        chosen = theirs.typical[mapping.targets[ours.patterns.labels]]
        hits = arrange(self.hits_to_play(source), source_bars, base_bars, chosen)
        scored = hits.voices < len(DRUMS)
        return Transfer(
            mix_over(base, hits, kit), base.rate, mapping, Onsets(hits.times[scored], hits.voices[scored])
        )

    def _analyse(self, song: Song, role: str) -> tuple[Bars, Clusters]:
        try:
            bars = find_bars(song, self.tracker)
            return bars, self.find_patterns(song.recording, bars, song.count or self.patterns)
        except InputError as reason:
            raise InputError(f"Cannot use {song.recording.path} as the {role}: {reason}") from None

    def _map(self, base: Patterns, source: Patterns, bijection: bool) -> PatternMapping:
        """Renumbers by first appearance, so that a tie never depends on how the labels were numbered."""
        ours, theirs = order_of_appearance(base.labels), order_of_appearance(source.labels)
        targets = np.empty(base.count, int)
        targets[ours] = theirs[self.map_patterns(_renumbered(base), _renumbered(source), bijection)]
        return PatternMapping(base, source, targets)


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


def transcribe(recording: Recording) -> Onsets:
    strokes = find_strokes(recording)
    attacks, drums = np.nonzero(strokes.probabilities[:, : len(DRUMS)] > 0.5)
    return Onsets(strokes.times[attacks], drums)


def _renumbered(song: Patterns) -> Patterns:
    fills = None if song.fills is None else song.fills[order_of_appearance(song.labels)]
    return replace(song, labels=by_appearance(song.labels), fills=fills, names=())
