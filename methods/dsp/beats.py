"""Beat and downbeat tracking for any method that needs it, with the tracker chosen by name."""

from typing import Annotated

from pydantic import AfterValidator

from bench.annotations.beats import Beats
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording
from bench.methods.dsp.beats_built_in import built_in_beats
from bench.methods.dsp.madmom_loader import has_madmom
from bench.methods.dsp.named_tracker import find_tracker

_BUILT_IN = ("auto", "madmom", "madmom_fast", "librosa")


def _validate_tracker(tracker: str) -> str:
    if tracker not in _BUILT_IN:
        find_tracker(tracker, _BUILT_IN)
    return tracker


Tracker = Annotated[str, AfterValidator(_validate_tracker)]
"""A config field that names a tracker. A wrong name is refused before the run starts."""


def resolve_tracker(tracker: Tracker = "auto") -> str:
    """The tracker that will run here. A method returns it from `depends_on`.

    Parameters
    ----------
    tracker : str
        As in `track_beats`.

    Returns
    -------
    str
        Its name. For a method that is found by its YAML file, also a hash of its code, its config and
        what it depends on.

    Raises
    ------
    InputError
        If the tracker is unknown, is not installed, or needs fitting.
    """
    name = _resolve_auto(tracker)
    if name in _BUILT_IN:
        return name
    return f"{name} {find_tracker(name, _BUILT_IN).key}"


def track_beats(recording: Recording, tracker: Tracker = "auto") -> Beats:
    """Track the beats and their positions in the bar. The result is cached.

    Parameters
    ----------
    recording : Recording
    tracker : str
        A method of the task `beats`, or `madmom` for `madmom_beats`, or `librosa` for `librosa_downbeats`.
        `auto` is `madmom_fast` if madmom is installed, else `librosa`.

    Returns
    -------
    Beats
        Rising times in seconds, and positions in the bar from 1, or 0 if the tracker finds no bars.
    """
    name = _resolve_auto(tracker)
    note(f"beats tracked by {name}")
    if name in _BUILT_IN:
        return built_in_beats(recording, name)
    return find_tracker(name, _BUILT_IN).track(recording)


def _resolve_auto(tracker: Tracker) -> str:
    if tracker == "auto":
        return "madmom_fast" if has_madmom() else "librosa"
    if tracker in ("madmom", "madmom_fast") and not has_madmom():
        raise InputError('The madmom beat tracker is not installed. Run pip install "mir-bench[madmom]".')
    return tracker
