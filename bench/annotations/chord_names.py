"""Chord names, as Harte labels that mir_eval can encode."""

import re

_DEGREE = r"[b#]*(?:1[0-3]|[1-9])"
_QUALITIES = (
    "maj|min|dim|aug|1|5|sus2|sus4|maj6|min6|7|maj7|min7|dim7|hdim7|minmaj7|"
    "9|maj9|min9|11|min11|13|maj13|min13"
)
_LIST = rf"\(\*?{_DEGREE}(?:,\*?{_DEGREE})*\)"
_HARTE = re.compile(rf"N|X|[A-G](?:b*|#*)(?::(?:(?:{_QUALITIES})(?:{_LIST})?|{_LIST}))?(?:/{_DEGREE})?")


def to_harte(name: str) -> str:
    """Raises `ValueError` if the name is no chord."""
    if not _HARTE.fullmatch(name):
        raise ValueError(f"'{name}' is not a chord name")
    return name
