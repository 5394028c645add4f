"""Which notes sound together."""

from collections.abc import Iterator

import numpy as np

_TOGETHER_SECONDS = 0.05


def sounding_with(notes: np.ndarray) -> Iterator[np.ndarray]:
    """For each note, the indices of those that sound just after its onset, itself among them.

    Looking a little later allows for legato, and for chords that are not quite together.
    """
    return sounding_at(notes, np.minimum(notes[:, 0] + _TOGETHER_SECONDS, notes[:, :2].mean(axis=1)))


def sounding_at(notes: np.ndarray, moments: np.ndarray) -> Iterator[np.ndarray]:
    """For each moment, the indices of the notes that sound then. The notes are in order of onset."""
    firsts = np.searchsorted(np.maximum.accumulate(notes[:, 1]), moments, side="right")
    stops = np.searchsorted(notes[:, 0], moments, side="right")
    for moment, first, stop in zip(moments, firsts, stops, strict=True):
        yield first + np.flatnonzero(notes[first:stop, 1] > moment)


def usual_polyphony(notes: np.ndarray) -> int:
    """The number of notes that sound at once: its 90th percentile over onsets, to ignore slurs and chords."""
    counts = [len(chord) for chord in sounding_with(notes)]
    if not counts:
        return 1
    return int(np.quantile(counts, 0.9, method="higher"))
