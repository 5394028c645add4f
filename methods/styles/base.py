"""What the style methods share: the list of a library's templates, and the beats of a song."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bench.annotations.beats import Beats
from bench.data import Example
from bench.errors import InputError
from bench.methods.dsp.beats import Tracker, resolve_tracker, track_beats
from bench.tasks.styles.types import Ranking, RightStyles, Song, Template

Library = Sequence[Example[Template, RightStyles]]


@dataclass(frozen=True)
class Catalogue:
    """The name, genre and tempo of each template, in the library's order."""

    names: tuple[str, ...]
    genres: tuple[str, ...]
    tempos: np.ndarray

    @classmethod
    def of(cls, library: Library) -> "Catalogue":
        names = []
        genres = []
        tempos = []
        for example in library:
            names.append(example.input.name)
            genres.append(example.input.genre)
            tempos.append(example.input.tempo)
        return cls(tuple(names), tuple(genres), np.array(tempos))

    def ranking(self, scores: np.ndarray) -> Ranking:
        """The prediction for (templates,) scores, of which the highest is the best."""
        return Ranking(self.names, np.asarray(scores, float), self.genres)


@dataclass
class NeedsBeats:
    """The base of methods that use a song's beats."""

    tracker: Tracker = "auto"
    """For songs that come without beats: `auto`, `madmom`, `librosa` or any method of the task `beats`."""

    def depends_on(self) -> str:
        return resolve_tracker(self.tracker)

    def beats_of(self, song: Song) -> Beats:
        """The song's given beats, or else tracked ones, without those outside the recording."""
        beats = song.beats
        if beats is None:
            beats = track_beats(song.recording, self.tracker)
        inside = (beats.times >= 0) & (beats.times <= song.recording.duration + 0.1)
        if inside.sum() < 4 and song.beats is not None:
            raise InputError(
                f"Fewer than four of the beats given lie within the {song.recording.duration:.1f} s of "
                f"{song.recording.path}. Give its beats in seconds, or let them be tracked."
            )
        if inside.sum() < 4:
            raise InputError(
                f"{song.recording.path} has fewer than four beats. It is too short, or has no pulse."
            )
        return Beats(beats.times[inside], beats.positions[inside])
