"""The input and the output of part formation."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bench.media.audio import Recording


@dataclass(frozen=True)
class PartInput:
    """Notes without their parts, and the recording in which they are played.

    Parameters
    ----------
    notes : np.ndarray, shape (n, 3), or None
        Onset and offset in seconds, and MIDI pitch. They are rounded, stripped of further columns and sorted,
        so that neither their order, velocity nor intonation can tell who plays them. None where the method
        must find them in the recording.
    recording : Recording or None
        Left channel first. None in a training item that is a score alone.
    """

    notes: np.ndarray | None
    recording: Recording | None

    def __post_init__(self) -> None:
        if self.notes is not None:
            object.__setattr__(self, "notes", in_order(self.notes))


@dataclass(frozen=True)
class Parts:
    """Notes with the part of each, sorted as in `PartInput`.

    Parameters
    ----------
    notes : np.ndarray, shape (n, 3)
        Onset and offset in seconds, and MIDI pitch.
    labels : np.ndarray, shape (n,)
        Any integers. They are renumbered from 0, in the same order.
    names : tuple of str
        One for each part. Default: `part 1`, `part 2` and so on.
    corpus : str
        Where a reference comes from, so that a method can say what it was fitted on.
    """

    notes: np.ndarray
    labels: np.ndarray
    names: tuple[str, ...] = ()
    corpus: str = ""

    def __post_init__(self) -> None:
        notes = _rounded(self.notes)
        used, labels = np.unique(np.asarray(self.labels, int), return_inverse=True)
        if labels.shape != (len(notes),):
            raise ValueError(f"expected one label for each of {len(notes)} notes, but got {labels.size}")
        if self.names and len(self.names) != len(used):
            raise ValueError(f"expected one name for each of {len(used)} parts, but got {len(self.names)}")
        order = _order(notes, labels)
        object.__setattr__(self, "notes", notes[order])
        object.__setattr__(self, "labels", labels[order])
        object.__setattr__(self, "names", self.names or tuple(f"part {k + 1}" for k in range(len(used))))

    @classmethod
    def from_parts(cls, parts: Sequence[tuple[str, np.ndarray]], corpus: str = "") -> "Parts":
        """Build from each part's notes. Parts without notes are left out.

        Parameters
        ----------
        parts : sequence of (str, np.ndarray)
            Each part's name and its (m, 3) notes.
        corpus : str

        Returns
        -------
        Parts
        """
        played = [(name, notes[:, :3]) for name, notes in parts if len(notes)]
        notes = np.vstack([np.empty((0, 3)), *(notes for _, notes in played)])
        labels = np.repeat(np.arange(len(played)), [len(notes) for _, notes in played])
        return cls(notes, labels, tuple(name for name, _ in played), corpus)

    def each(self) -> list[np.ndarray]:
        """The (m, 3) notes of each part."""
        return [self.notes[self.labels == label] for label in range(len(self.names))]


class WithheldParts(Parts):
    """A reference whose notes the method was not given."""


def in_order(notes: ArrayLike) -> np.ndarray:
    """(n, 3) notes, rounded and sorted as in `PartInput`."""
    rounded = _rounded(notes)
    return rounded[_order(rounded)]


def _rounded(notes: ArrayLike) -> np.ndarray:
    """To milliseconds and semitones, which a MIDI file keeps exactly. A note lasts 1 ms at least."""
    rows = np.asarray(notes, float)
    rows = rows[:, :3] if rows.size else np.empty((0, 3))
    onsets, offsets, pitches = np.rint(rows * [1000, 1000, 1]).T + 0.0  # Adding 0 turns -0 into 0.
    return np.column_stack([onsets / 1000, np.maximum(offsets, onsets + 1) / 1000, pitches])


def _order(notes: np.ndarray, *tie_breaks: np.ndarray) -> np.ndarray:
    """By onset, then from the highest pitch down, then by offset."""
    return np.lexsort((*tie_breaks, notes[:, 1], -notes[:, 2], notes[:, 0]))
