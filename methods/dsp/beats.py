"""The one beat and downbeat tracker."""

from typing import Literal

import numpy as np

from bench.annotations.beats import Beats
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording
from bench.methods.dsp.beats_madmom import madmom_beats
from bench.methods.dsp.madmom_loader import has_madmom

Tracker = Literal["auto", "madmom", "librosa"]

_SHORTEST_SECONDS = 1.0


def resolve_tracker(tracker: Tracker = "auto") -> Literal["madmom", "librosa"]:
    """The tracker that will run here. A method returns it from `depends_on`.

    Parameters
    ----------
    tracker : {"auto", "madmom", "librosa"}
        `auto` is madmom if it is installed.

    Returns
    -------
    {"madmom", "librosa"}

    Raises
    ------
    InputError
        If madmom is asked for and is not installed.
    """
    if tracker == "auto":
        return "madmom" if has_madmom() else "librosa"
    if tracker == "madmom" and not has_madmom():
        raise InputError('The madmom beat tracker is not installed. Run pip install "mir-bench[madmom]".')
    return tracker


def track_beats(recording: Recording, tracker: Tracker = "auto") -> Beats:
    """Beats and their places in bars of three or four, cached. Silence and clips under 1 s have none.

    Parameters
    ----------
    recording : Recording
    tracker : {"auto", "madmom", "librosa"}
        `auto` is madmom if it is installed.

    Returns
    -------
    Beats
        Rising times in seconds, and places in the bar from 1.
    """
    chosen = resolve_tracker(tracker)
    note(f"beats tracked by {chosen}")
    if recording.duration < _SHORTEST_SECONDS:
        rows = np.empty((0, 2))
    elif chosen == "madmom":
        rows = madmom_beats(recording)
    else:
        from bench.methods.dsp.beats_librosa import librosa_beats  # Imports numba, which is slow.

        rows = librosa_beats(recording)
    times, first = np.unique(rows[:, 0], return_index=True)
    return Beats(times, rows[first, 1].astype(int))
