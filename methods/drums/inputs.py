"""Tells the drum task's inputs apart, so that no method has to."""

from typing import Protocol

import numpy as np

from bench.media.audio import Recording
from bench.tasks.drums.types import (
    Analysis,
    DescribedPatterns,
    Onsets,
    PatternMapping,
    Patterns,
    Song,
    SongPair,
)


class Steps(Protocol):
    """The three steps from which every answer is made."""

    def predict_onsets(self, recording: Recording) -> Onsets: ...

    def predict_patterns(self, song: Song, role: str) -> Patterns:
        """`role` is what an error calls the song: `base`, `source` or `song`."""

    def predict_mapping(self, base: Patterns, source: Patterns, bijection: bool) -> PatternMapping: ...


def answer(method: Steps, music: SongPair | Song | Recording) -> PatternMapping | Analysis | Onsets:
    """The onsets of a recording, the patterns and onsets of a song, or the mapping of a pair."""
    if isinstance(music, Recording):
        return method.predict_onsets(music)
    if isinstance(music, Song):
        patterns = method.predict_patterns(music, "song")
        return Analysis(patterns, method.predict_onsets(music.recording))
    base = _patterns_of(method, music.base, "base")
    source = _patterns_of(method, music.source, "source")
    return method.predict_mapping(base, source, music.bijection)


def given_patterns(music: SongPair | Song | Recording) -> tuple[Patterns, Patterns] | None:
    """The base's and the source's patterns, if the input gives both, as under the labels protocol."""
    if (
        isinstance(music, SongPair)
        and isinstance(music.base, Patterns)
        and isinstance(music.source, Patterns)
    ):
        return music.base, music.source
    return None


def facts_of(song: Patterns) -> dict[str, np.ndarray]:
    """What is known of the patterns beside their order: (song.count,) numbers, by the fact's name."""
    if isinstance(song, DescribedPatterns):
        return song.facts
    return {}


def _patterns_of(method: Steps, song: Patterns | Song, role: str) -> Patterns:
    if isinstance(song, Patterns):
        return song
    return method.predict_patterns(song, role)
