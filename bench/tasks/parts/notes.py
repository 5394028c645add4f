"""The input and the output of part formation."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bench.media.audio import Recording
from bench.tasks.parts.staff import OFFSET, ONSET, PITCH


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
        if not self.names:
            names = [f"part {label + 1}" for label in range(len(used))]
            object.__setattr__(self, "names", tuple(names))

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
        names: list[str] = []
        blocks = [np.empty((0, 3))]
        labels = []
        for name, notes in parts:
            if len(notes) == 0:
                continue
            blocks.append(notes[:, :3])
            labels.extend([len(names)] * len(notes))
            names.append(name)
        return cls(np.vstack(blocks), np.array(labels, int), tuple(names), corpus)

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
    if rows.size == 0:
        return np.empty((0, 3))
    rounded = np.rint(rows[:, :3] * [1000, 1000, 1]) + 0.0  # Adding 0 turns -0 into 0.
    onsets, offsets, pitches = rounded.T
    offsets = np.maximum(offsets, onsets + 1)
    return np.column_stack([onsets / 1000, offsets / 1000, pitches])


def _order(notes: np.ndarray, *tie_breaks: np.ndarray) -> np.ndarray:
    """By onset, then from the highest pitch down, then by offset."""
    return np.lexsort((*tie_breaks, notes[:, OFFSET], -notes[:, PITCH], notes[:, ONSET]))
