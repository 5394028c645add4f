"""What the names in a header mean."""

import re
import unicodedata
from collections.abc import Sequence

_SECONDS = {"s", "sec", "secs", "second", "seconds", "秒"}
_MILLISECONDS = {"ms", "msec", "millis", "milliseconds"}
_OTHER_UNITS = {"frame", "frames", "sample", "samples", "ticks"}
_UNITS = _SECONDS | _MILLISECONDS | _OTHER_UNITS
_FILLERS = _UNITS | {"time", "times", "t", "in"}
_ROLES = {
    "start": {"start", "begin", "beginning", "onset", "from", "timestamp", "t0", "tmin", "starttime", "開始"},
    "end": {"end", "stop", "offset", "to", "finish", "t1", "tmax", "endtime", "終了"},
    "duration": {"duration", "dur", "length"},
}
LABEL_NAMES = (
    *("chord", "chord_label", "chord_name", "genre", "label", "pattern", "drum", "beat", "position"),
    *("section", "segment", "name", "text", "annotation", "description", "value"),
)
"""In order of preference."""


def column_name(cell: str) -> str:
    """A header's cell in one spelling: `Start Time (s)`, `t_start` and `onset` are all `start`."""
    words = _words(cell)
    name = "_".join(word for word in words if word not in _FILLERS)
    if words and not name:
        return "start"
    if role := next((role for role, names in _ROLES.items() if name in names), None):
        return role
    return "_".join(_words(re.sub(r"(?<=\S) *[(\[][^)\]]{0,20}[)\]]$", "", cell[:200]))) or name


def seconds_per_unit(cell: str) -> float | None:
    """What one unit of a time column lasts, by its header. None for frames, whose rate is unknown."""
    words = set(_words(cell))
    return None if words & _OTHER_UNITS else 0.001 if words & _MILLISECONDS else 1.0


def regroup_words(words: Sequence[str]) -> list[str]:
    """The names in a header that was cut at spaces, such as `# Start Time (s)  End Time (s)  Chord`."""
    names: list[str] = []
    for word in words:
        parts = set(_words(word))
        if names and parts and parts <= _FILLERS and (parts <= _UNITS or column_name(names[-1]) in _ROLES):
            names[-1] += f" {word}"
        elif parts:
            names.append(word)
    return names


def is_units_row(cells: Sequence[str]) -> bool:
    """Whether a row below a header gives its columns' units, such as `s`, `[bpm]` or `-`."""
    known = _UNITS | {"bpm", "hz", "midi", "text", "unit", "units"}
    filled = [cell for cell in cells if _words(cell)]
    return all(set(_words(c)) <= known or re.fullmatch(r"[(\[]\D+[)\]]", c) for c in filled)


def _words(cell: str) -> list[str]:
    text = unicodedata.normalize("NFKC", cell[:200])
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text).casefold())
