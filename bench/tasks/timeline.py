"""What `bench inspect` draws and plays of a reference and a prediction."""

import json
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from bench.tasks.plain_files import to_json

_EVENT_WINDOW = 0.05
_LONGEST_TEXT = 300
MISSED = "(missed)"
EXTRA = "(extra)"


@dataclass(frozen=True)
class Mark:
    """A stretch of time, or a moment, which is played as a click.

    Parameters
    ----------
    start : float
        Seconds.
    end : float, optional
        None for a moment, and infinity for the rest of the item.
    label : str
        Marks with one label have one colour.
    row : float
        Its height within the lane, from the top.
    pitches : tuple of float
        MIDI numbers: the tones of a stretch, or the pitch of a click.
    """

    start: float
    end: float | None = None
    label: str = ""
    row: float = 0
    pitches: tuple[float, ...] = ()


@dataclass(frozen=True)
class Timeline:
    """A reference and a prediction, side by side.

    Parameters
    ----------
    reference, prediction : sequence of Mark
    disagreements : sequence of (float, float)
        The start and end in seconds of each error.
    confusions : dict of (str, str) to float
        How often, or for how many seconds, each reference class got each answer. The page adds them up.
    """

    reference: Sequence[Mark]
    prediction: Sequence[Mark] = ()
    disagreements: Sequence[tuple[float, float]] = ()
    confusions: dict[tuple[str, str], float] = field(default_factory=dict)


def default_timeline(reference: Any, prediction: Any) -> Timeline:
    """Rising numbers are taken for times. Anything else is one label for the whole item."""
    if _are_times(reference) and prediction is None:
        return _timeline_of_times(reference, [])
    if _are_times(reference) and _are_times(prediction):
        return _timeline_of_times(reference, prediction)
    return _timeline_of_labels(reference, prediction)


def event_errors(
    true: np.ndarray, found: np.ndarray, window: float, name: str
) -> tuple[list[tuple[float, float]], dict[tuple[str, str], float]]:
    """The spans around the times that mir_eval leaves unmatched, and the confusions of the class `name`."""
    from mir_eval.util import match_events

    pairs = np.array(match_events(true, found, window), int).reshape(-1, 2)
    missed = np.delete(true, pairs[:, 0])
    extra = np.delete(found, pairs[:, 1])
    errors = [(time - window, time + window) for time in [*missed, *extra]]
    confusions: dict[tuple[str, str], float] = {
        (name, name): len(pairs),
        (name, MISSED): len(missed),
        (EXTRA, name): len(extra),
    }
    return errors, confusions


def merged(spans: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    """The spans in order of time, with those that touch or overlap joined."""
    joined: list[tuple[float, float]] = []
    for start, end in sorted(spans):
        if joined and start <= joined[-1][1]:
            last_start, last_end = joined.pop()
            joined.append((last_start, max(end, last_end)))
        else:
            joined.append((start, end))
    return joined


def _timeline_of_times(reference: Any, prediction: Any) -> Timeline:
    true = np.asarray(reference, float)
    found = np.asarray(prediction, float)
    errors, confusions = event_errors(true, found, _EVENT_WINDOW, "event")
    true_marks = [Mark(time) for time in true]
    found_marks = [Mark(time) for time in found]
    return Timeline(true_marks, found_marks, errors, confusions)


def _timeline_of_labels(reference: Any, prediction: Any) -> Timeline:
    true_text = _text(reference)
    true_marks = [Mark(0, math.inf, true_text)]
    if prediction is None:
        return Timeline(true_marks)
    found_text = _text(prediction)
    errors: list[tuple[float, float]] = []
    if true_text != found_text:
        errors.append((0, math.inf))
    confusions: dict[tuple[str, str], float] = {}
    if isinstance(reference, str | int) and isinstance(prediction, str | int):
        confusions[true_text, found_text] = 1
    return Timeline(true_marks, [Mark(0, math.inf, found_text)], errors, confusions)


def _are_times(value: Any) -> bool:
    """Whether it is a sequence of rising floats, none of them negative."""
    if not _are_floats(value):
        return False
    is_rising = (np.diff(value) > 0).all()
    return bool(is_rising and np.min(value, initial=0) >= 0)


def _are_floats(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim == 1 and value.dtype.kind == "f"
    if isinstance(value, list | tuple):
        return all(isinstance(element, float) for element in value)
    return False


def _text(value: Any) -> str:
    if not isinstance(value, str):
        value = json.dumps(to_json(value), ensure_ascii=False, default=str)
    return value[:_LONGEST_TEXT]
