"""The names of the three scored drums, as people and programs write them."""

import re
import unicodedata

from bench.annotations.tables import parse_number

_GENERAL_MIDI = ((35, 36), (38, 40), (42, 44, 46))
# Beside the words are the abbreviations of MDB Drums, ENST and ADTLib.
_NAMES = (
    r"kick\w*|kik|bass ?drums?|^bass$|[kb]d",
    r"snares?|snaredrum|snr?|sd([bdfg]|ns)?",
    r"(open|closed|pedal)?(hi|high)?hats?|[cop]?hh[cop]?",
)
_NOT_A_STROKE_ON_THE_SKIN = r"(side|cross) ?stick"


def drum_named(name: str) -> int | None:
    """The index into `DRUMS` of a name or a General MIDI key, or None for any other instrument."""
    name = unicodedata.normalize("NFKC", name)
    if (key := parse_number(name)) is not None:
        found = [key in keys for keys in _GENERAL_MIDI]
    else:
        words = " ".join(re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", name).casefold()))
        if re.search(_NOT_A_STROKE_ON_THE_SKIN, words):
            return None
        found = [bool(re.search(rf"\b({pattern})\b", words)) for pattern in _NAMES]
    return found.index(True) if sum(found) == 1 else None
