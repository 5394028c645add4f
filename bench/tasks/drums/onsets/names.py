"""The names of the three scored drums, as people and programs write them."""

import re
import unicodedata

from bench.annotations.tables import parse_number

# Both are in the order of `DRUMS`. The names include the abbreviations of MDB Drums, ENST and ADTLib.
_GENERAL_MIDI_KEYS = ((35, 36), (38, 40), (42, 44, 46))
_NAMES = (
    r"kick\w*|kik|bass ?drums?|^bass$|[kb]d",
    r"snares?|snaredrum|snr?|sd([bdfg]|ns)?",
    r"(open|closed|pedal)?(hi|high)?hats?|[cop]?hh[cop]?",
)
_SIDE_STICK = r"(side|cross) ?stick"  # Played on the snare's rim, and not scored as a snare.


def drum_named(name: str) -> int | None:
    """The index into `DRUMS` of a name or a General MIDI key, or None for any other instrument."""
    name = unicodedata.normalize("NFKC", name)
    key = parse_number(name)
    if key is not None:
        return _drum_of_key(key)
    words = _words(name)
    if re.search(_SIDE_STICK, words):
        return None
    named = []
    for drum, pattern in enumerate(_NAMES):
        if re.search(rf"\b({pattern})\b", words):
            named.append(drum)
    if len(named) != 1:
        return None
    return named[0]


def _drum_of_key(key: float) -> int | None:
    for drum, keys in enumerate(_GENERAL_MIDI_KEYS):
        if key in keys:
            return drum
    return None


def _words(name: str) -> str:
    """The words of a name in lower case: `BassDrum_2` becomes `bass drum`."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", name)
    return " ".join(re.findall(r"[^\W\d_]+", spaced.casefold()))
