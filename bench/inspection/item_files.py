"""Writes what the page loads when an item is opened: its audio, and a script with its timelines.

The page shows each timeline as a lane: the reference first, and then each run's prediction.
"""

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
from bench.media.audio import Recording, recordings_in
from bench.running.item_run import ItemRun
from bench.tasks.base import AnyTask
from bench.tasks.timeline import Mark, Timeline, merged

_SHORTEST_SECONDS = 1.0

Confusions = dict[tuple[str, str], float]


@dataclass(frozen=True)
class WrittenItem:
    """What the page's summary needs to know of an item."""

    confusions: list[Confusions]
    """One for each run."""
    has_audio: bool


def write_item(
    task: AnyTask, load: Loader, fingerprint: str, predictions: Sequence[Path | str], stem: Path
) -> WrittenItem:
    """Write `stem`.js and the audio beside it. `predictions` has each run's file, or why it has none."""
    with muted():
        item = _load_unchanged(load, fingerprint)
        reference_marks = task.timeline(item.reference, None).reference
        timelines = [_read_timeline(task, item.reference, prediction) for prediction in predictions]
        recordings = []
        if not item.failure:
            recordings = list(dict.fromkeys(recordings_in(item.input)))
        audio_files = _place_recordings(recordings, stem)
        peaks = b""
        if recordings:
            peaks = waveform(recordings[0])

    if recordings:
        duration = recordings[0].duration
    else:
        duration = _duration_of_marks(reference_marks, timelines)
    lanes = [_lane(Timeline((), reference_marks), duration)]
    confusions: list[Confusions] = []
    for timeline in timelines:
        if isinstance(timeline, str):
            lanes.append({"marks": [], "disagreements": [], "error": timeline})
            confusions.append({})
        else:
            lanes.append(_lane(timeline, duration))
            confusions.append(timeline.confusions)

    content = {
        "duration": duration,
        "audio": audio_files,
        "peaks": base64.b64encode(peaks).decode(),
        "peakRate": PEAKS_PER_SECOND,
        "lanes": lanes,
    }
    _write_script(stem, content)
    return WrittenItem(confusions, has_audio=bool(audio_files))


def _load_unchanged(load: Loader, fingerprint: str) -> ItemRun:
    """Raises `InputError` unless the item is still the one that the run was scored on."""
    item = load()
    if item.reference is None:
        raise InputError("the dataset gives it no reference")
    if fingerprint and not item.fingerprint.startswith(fingerprint):
        raise InputError("its audio or its reference has changed since the run")
    return item


def _read_timeline(task: AnyTask, reference: Any, prediction: Path | str) -> Timeline | str:
    """The timeline of a stored prediction, or the reason that there is none."""
    if isinstance(prediction, str):
        return prediction
    try:
        completed = task.complete(task.read_prediction(prediction), reference)
        return task.timeline(reference, completed)
    except Exception as error:  # The other runs' lanes are still worth seeing.
        return describe(error)


def _place_recordings(recordings: Sequence[Recording], stem: Path) -> list[str]:
    """Put each beside `stem`, and return the files' names."""
    names = []
    for number, recording in enumerate(recordings):
        path = place_audio(recording, stem.with_name(f"{stem.name}-{number}"))
        names.append(path.name)
    return names


def _duration_of_marks(reference_marks: Sequence[Mark], timelines: Sequence[Timeline | str]) -> float:
    """The seconds to show for an item that has no audio: up to its last mark."""
    marks = list(reference_marks)
    for timeline in timelines:
        if isinstance(timeline, Timeline):
            marks.extend(timeline.prediction)
    duration = _SHORTEST_SECONDS
    for mark in marks:
        for time in (mark.start, mark.end):
            if time is not None and math.isfinite(time):
                duration = max(duration, time)
    return duration


def _lane(timeline: Timeline, duration: float) -> dict[str, Any]:
    """The prediction's marks and errors, as templates/timeline.js reads them."""
    marks = []
    for mark in sorted(timeline.prediction, key=lambda mark: mark.start):
        if mark.start <= duration:
            marks.append(_mark_row(mark, duration))
    disagreements = []
    for start, end in merged(timeline.disagreements):
        if start <= duration:
            disagreements.append([_clipped_time(start, duration), _clipped_time(end, duration)])
    return {"marks": marks, "disagreements": disagreements}


def _mark_row(mark: Mark, duration: float) -> list[Any]:
    start = _clipped_time(mark.start, duration)
    end = None
    if mark.end is not None:
        end = _clipped_time(mark.end, duration)
    pitches = [float(pitch) for pitch in mark.pitches]
    return [start, end, str(mark.label), float(mark.row), pitches]


def _clipped_time(seconds: float, duration: float) -> float:
    """From 0 to `duration`, to the millisecond."""
    return round(min(max(float(seconds), 0), duration), 3)


def _write_script(stem: Path, content: dict[str, Any]) -> None:
    """A script, because a browser lets a page that is opened from disk load scripts, but not JSON."""
    name_json = json.dumps(stem.name)
    content_json = json.dumps(content, separators=(",", ":"), allow_nan=False)
    stem.with_suffix(".js").write_text(f"benchItem({name_json},{content_json})", "ascii")
