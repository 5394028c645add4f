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
MISSED, EXTRA = "(missed)", "(extra)"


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
    if _are_times(reference) and (prediction is None or _are_times(prediction)):
        true, found = (np.asarray(() if side is None else side, float) for side in (reference, prediction))
        errors, counts = event_errors(true, found, _EVENT_WINDOW, "event")
        return Timeline([Mark(t) for t in true], [Mark(t) for t in found], errors, counts)
    true_text, found_text = _text(reference), _text(prediction)
    marks = [Mark(0, math.inf, true_text)]
    if prediction is None:
        return Timeline(marks)
    is_class = all(isinstance(side, str | int) for side in (reference, prediction))
    return Timeline(
        marks,
        [Mark(0, math.inf, found_text)],
        [(0, math.inf)] * (true_text != found_text),
        {(true_text, found_text): 1} if is_class else {},
    )


def event_errors(
    true: np.ndarray, found: np.ndarray, window: float, name: str
) -> tuple[list[tuple[float, float]], dict[tuple[str, str], float]]:
    """The moments that mir_eval leaves unmatched, and the confusions of the class `name`."""
    from mir_eval.util import match_events

    pairs = np.array(match_events(true, found, window), int).reshape(-1, 2)
    missed, extra = np.delete(true, pairs[:, 0]), np.delete(found, pairs[:, 1])
    counts = {(name, name): len(pairs), (name, MISSED): len(missed), (EXTRA, name): len(extra)}
    return [(time - window, time + window) for time in (*missed, *extra)], dict(counts)


def merged(spans: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    """In order of time, with those that touch joined."""
    joined: list[tuple[float, float]] = []
    for start, end in sorted(spans):
        if joined and start <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(end, joined[-1][1])
        else:
            joined.append((start, end))
    return joined


def _are_times(value: Any) -> bool:
    is_list = isinstance(value, list | tuple) and all(isinstance(element, float) for element in value)
    if not (is_list or (isinstance(value, np.ndarray) and value.ndim == 1 and value.dtype.kind == "f")):
        return False
    return bool((np.diff(value) > 0).all() and np.min(value, initial=0) >= 0)


def _text(value: Any) -> str:
    text = value if isinstance(value, str) else json.dumps(to_json(value), ensure_ascii=False, default=str)
    return text[:_LONGEST_TEXT]
