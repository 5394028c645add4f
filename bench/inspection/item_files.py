"""Writes what the page loads when an item is opened: its audio, and its lanes as a script."""

import base64
import json
import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench.errors import InputError, describe
from bench.inspection.sound import PEAKS_PER_SECOND, place_audio, waveform
from bench.inspection.sources import Loader
from bench.journal import muted
from bench.media.audio import recordings_in
from bench.tasks.base import AnyTask
from bench.tasks.timeline import Mark, Timeline, merged

_SHORTEST_SECONDS = 1.0

Confusions = dict[tuple[str, str], float]


@dataclass(frozen=True)
class Written:
    confusions: list[Confusions]
    """One for each run."""
    has_audio: bool


def write_item(
    task: AnyTask, load: Loader, fingerprint: str, predictions: Sequence[Path | str], stem: Path
) -> Written:
    """`predictions` has each run's file, or why it has none. A page on disk may load scripts, and no JSON."""
    with muted():
        item = load()
        if item.reference is None:
            raise InputError("the dataset gives it no reference")
        if fingerprint and not item.fingerprint.startswith(fingerprint):
            raise InputError("its audio or its reference has changed since the run")
        reference = task.timeline(item.reference, None).reference
        timelines = [_timeline(task, item.reference, prediction) for prediction in predictions]
        recordings = [] if item.failure else list(dict.fromkeys(recordings_in(item.input)))
        audio = [place_audio(r, stem.with_name(f"{stem.name}-{n}")).name for n, r in enumerate(recordings)]
        peaks = waveform(recordings[0]) if recordings else b""
    drawn = [timeline for timeline in timelines if isinstance(timeline, Timeline)]
    marks = [*reference, *(mark for timeline in drawn for mark in timeline.prediction)]
    times = [time for mark in marks for time in (mark.start, mark.end or 0) if math.isfinite(time)]
    end = recordings[0].duration if recordings else max(_SHORTEST_SECONDS, *times, 0)
    content = {
        "duration": end,
        "audio": audio,
        "peaks": base64.b64encode(peaks).decode(),
        "peakRate": PEAKS_PER_SECOND,
        "lanes": [_lane(Timeline((), reference), end), *(_lane(timeline, end) for timeline in timelines)],
    }
    script = (
        f"benchItem({json.dumps(stem.name)},{json.dumps(content, separators=(',', ':'), allow_nan=False)})"
    )
    stem.with_suffix(".js").write_text(script, "ascii")
    return Written([t.confusions if isinstance(t, Timeline) else {} for t in timelines], bool(audio))


def _timeline(task: AnyTask, reference: Any, prediction: Path | str) -> Timeline | str:
    if isinstance(prediction, str):
        return prediction
    try:
        return task.timeline(reference, task.complete(task.read_prediction(prediction), reference))
    except Exception as error:  # The other runs' lanes are still worth seeing.
        return describe(error)


def _lane(timeline: Timeline | str, end: float) -> dict[str, Any]:
    if isinstance(timeline, str):
        return {"marks": [], "disagreements": [], "error": timeline}

    def time(seconds: float) -> float:
        return round(min(max(float(seconds), 0), end), 3)

    def row(mark: Mark) -> list[Any]:
        stop = None if mark.end is None else time(mark.end)
        return [time(mark.start), stop, str(mark.label), float(mark.row), list(map(float, mark.pitches))]

    return {
        "marks": [
            row(mark) for mark in sorted(timeline.prediction, key=lambda m: m.start) if mark.start <= end
        ],
        "disagreements": [[time(a), time(b)] for a, b in merged(timeline.disagreements) if a <= end],
    }
