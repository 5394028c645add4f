"""What the names in a header mean."""

import re
import unicodedata
from collections.abc import Sequence

_SECONDS = {"s", "sec", "secs", "second", "seconds", "秒"}
_MILLISECONDS = {"ms", "msec", "millis", "milliseconds"}
_OTHER_UNITS = {"frame", "frames", "sample", "samples", "ticks"}
_UNITS = _SECONDS | _MILLISECONDS | _OTHER_UNITS
_FILLERS = _UNITS | {"time", "times", "t", "in"}
_BRACKETS_AT_END = re.compile(r"(?<=\S) *[(\[][^)\]]{0,20}[)\]]$")
_LONGEST_NAME = 200
_TIME_COLUMNS = {
    "start": {"start", "begin", "beginning", "onset", "from", "timestamp", "t0", "tmin", "starttime", "開始"},
    "end": {"end", "stop", "offset", "to", "finish", "t1", "tmax", "endtime", "終了"},
    "duration": {"duration", "dur", "length"},
}
LABEL_NAMES = (
    "chord", "chord_label", "chord_name", "genre", "label", "pattern", "drum", "beat", "position",
    "section", "segment", "name", "text", "annotation", "description", "value",
)  # fmt: skip
"""Names of the column that holds the label, in order of preference."""


def column_name(cell: str) -> str:
    """A header's cell in one spelling: `Start Time (s)`, `t_start` and `onset` are all `start`."""
    words = _words(cell)
    name = "_".join(word for word in words if word not in _FILLERS)
    if words and not name:  # Such as `Time (s)`.
        return "start"
    for column, synonyms in _TIME_COLUMNS.items():
        if name in synonyms:
            return column
    without_unit = _BRACKETS_AT_END.sub("", cell[:_LONGEST_NAME])
    return "_".join(_words(without_unit)) or name


def seconds_per_unit(cell: str) -> float | None:
    """What one unit of a time column lasts, by its header. None for frames, whose rate is unknown."""
    words = set(_words(cell))
    if words & _OTHER_UNITS:
        return None
    if words & _MILLISECONDS:
        return 0.001
    return 1.0


def regroup_words(words: Sequence[str]) -> list[str]:
    """The names in a header that was cut at spaces, such as `# Start Time (s)  End Time (s)  Chord`."""
    names: list[str] = []
    for word in words:
        parts = set(_words(word))
        if not parts:
            continue
        if names and _continues_name(names[-1], parts):
            names[-1] += f" {word}"
        else:
            names.append(word)
    return names


def is_units_row(cells: Sequence[str]) -> bool:
    """Whether a row below a header gives its columns' units, such as `s`, `[bpm]` or `-`."""
    known = _UNITS | {"bpm", "hz", "midi", "text", "unit", "units"}
    for cell in cells:
        has_unknown_word = not known.issuperset(_words(cell))
        if has_unknown_word and not re.fullmatch(r"[(\[]\D+[)\]]", cell):
            return False
    return True


def _continues_name(name: str, words: set[str]) -> bool:
    """A unit belongs to any name before it, and a word such as `Time` to the name of a time column."""
    if words <= _UNITS:
        return True
    return words <= _FILLERS and column_name(name) in _TIME_COLUMNS


def _words(cell: str) -> list[str]:
    """The words in small letters: `startTime (s)` has `start`, `time` and `s`."""
    text = unicodedata.normalize("NFKC", cell[:_LONGEST_NAME])
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text)
    return re.findall(r"[^\W_]+", text.casefold())
