"""JAMS files (Humphrey et al., 2014), read and written as plain JSON."""

import json
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from bench.annotations.rows import MAX_ROWS, Row, shorten
from bench.annotations.text import read_text
from bench.errors import InputError
from bench.journal import note

_NOT_HARTE = "chord_roman"
_MUSIC21 = "chord_m21"
_MUSIC21_WORDS = {"dom7dim5": "7b5", "dom": "", "power": "5", "pedal": ":1", "subtract": "omit", "alter": ""}


def is_jams(path: Path) -> bool:
    return path.suffix.lower() in (".jams", ".json")


def read_annotations(path: Path, namespace: str) -> list[dict[str, Any]]:
    """The annotations whose namespace starts with `namespace`: one at least."""
    try:
        document = json.loads(read_text(path))
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: not valid JSON. {error.msg}.") from None
    except (RecursionError, ValueError):
        raise InputError(f"{path} is not valid JSON.") from None
    annotations = document.get("annotations") if isinstance(document, dict) else None
    if not isinstance(annotations, list) or not all(isinstance(entry, dict) for entry in annotations):
        raise InputError(f"{path} is not JAMS: it has no list of annotations.")
    spaces = [str(entry.get("namespace")) for entry in annotations]
    fitting = [i for i, space in enumerate(spaces) if space.startswith(namespace) and space != _NOT_HARTE]
    if not fitting:
        others = shorten(", ".join(dict.fromkeys(spaces))) or "none"
        raise InputError(f"{path} has no '{namespace}' annotation. Its namespaces: {others}.")
    return [annotations[index] for index in fitting]


def read_jams_rows(path: Path, namespace: str) -> list[Row]:
    """(start, end, value) rows of the first annotation whose namespace starts with `namespace`."""
    annotations = read_annotations(path, namespace)
    if len(annotations) > 1:
        note(f"the first of {len(annotations)} '{namespace}' annotations in the JAMS file is used")
    return annotation_rows(path, annotations[0])


def annotation_rows(path: Path, annotation: dict[str, Any]) -> list[Row]:
    """(start, end, value) rows of one of the file's annotations."""
    observations = _observations(path, annotation.get("data"))
    rows = [_row(path, number, observation) for number, observation in enumerate(observations, 1)]
    if str(annotation.get("namespace")).startswith(_MUSIC21):
        return [replace(row, cells=(*row.cells[:2], _from_music21(row.cells[2]))) for row in rows]
    return rows


def _from_music21(figure: str) -> str:
    """music21 writes a flat as `-`, which on a lead sheet means minor."""
    text = re.sub(r"(?<![A-Za-z])([A-G])(-+)", lambda found: found[1] + "b" * len(found[2]), figure)
    for own, usual in _MUSIC21_WORDS.items():
        text = text.replace(own, usual)
    return text


def jams_text(rows: Sequence[tuple[float, float, str]], namespace: str, sandbox: dict[str, float]) -> str:
    duration = max((end for _, end, _ in rows), default=0.0)
    annotation = {
        "namespace": "segment_open" if namespace == "segment" else namespace,
        "data": [{"time": a, "duration": b - a, "value": label, "confidence": None} for a, b, label in rows],
        "annotation_metadata": {"data_source": "program", "annotation_tools": "mir-bench"},
        "sandbox": sandbox,
        "time": 0,
        "duration": duration,
    }
    return json.dumps({"file_metadata": {"duration": duration}, "annotations": [annotation]}, indent=1)


def _observations(path: Path, data: Any) -> list[Any]:
    if isinstance(data, dict):  # The dense layout: one list a field.
        fields = [data.get(name) for name in ("time", "duration", "value")]
        columns = [field for field in fields if isinstance(field, list)]
        if len(columns) == len(fields) and len(set(map(len, columns))) == 1:
            data = [{"time": t, "duration": d, "value": v} for t, d, v in zip(*columns, strict=True)]
    if not isinstance(data, list):
        raise InputError(f"{path} is not JAMS: an annotation has no list of observations.")
    if len(data) > MAX_ROWS:
        raise InputError(f"{path} has more rows than the limit of {MAX_ROWS:,}.")
    return data


def _row(path: Path, number: int, observation: Any) -> Row:
    fields = observation if isinstance(observation, dict) else {}
    given = Row(path, number, (str(fields.get("time")), str(fields.get("duration") or 0)), "observation")
    start, value = given.number(0), fields.get("value")
    if isinstance(value, dict):
        value = value.get("position", value.get("label"))
    times = (repr(round(time, 9)) for time in (start, start + given.number(1)))
    return Row(path, number, (*times, "" if value is None else str(value).strip()), given.unit)
