"""Chord names in Harte's syntax or as on a lead sheet, as Harte labels that mir_eval can encode."""

import functools
import re
import unicodedata

from bench.annotations.rows import shorten

_QUALITIES = {
    name: frozenset(degrees.split())
    for name, degrees in {
        "maj": "3 5",
        "min": "b3 5",
        "dim": "b3 b5",
        "aug": "3 #5",
        "sus4": "4 5",
        "sus2": "2 5",
        "7": "3 5 b7",
        "maj7": "3 5 7",
        "min7": "b3 5 b7",
        "minmaj7": "b3 5 7",
        "dim7": "b3 b5 bb7",
        "hdim7": "b3 b5 b7",
        "maj6": "3 5 6",
        "min6": "b3 5 6",
        "9": "3 5 b7 9",
        "maj9": "3 5 7 9",
        "min9": "b3 5 b7 9",
        "11": "3 5 b7 9 11",
        "min11": "b3 5 b7 9 11",
        "13": "3 5 b7 9 11 13",
        "maj13": "3 5 7 9 11 13",
        "min13": "b3 5 b7 9 11 13",
        "5": "5",
        "1": "",
    }.items()
}
_DEGREE = r"(?:b*|#*)(?:1[0-3]|[1-9])"
_LIST = rf"\(\*?{_DEGREE}(?:,\*?{_DEGREE})*\)"
_HARTE_BODY = re.compile(rf"(?::(?:(?:{'|'.join(_QUALITIES)})(?:{_LIST})?|{_LIST}))?")
_NO_CHORD = {"n", "nc", "n.c.", "n.c", "n/c", "nochord", "no_chord", "no-chord", "silence"}
_SIGNS = str.maketrans({"♭": "b", "♯": "#", "♮": "", "−": "-", "–": "-", "°": "o", "Ø": "ø", "∅": "ø"})
_SEMITONES = dict(zip("CDEFGAB", (0, 2, 4, 5, 7, 9, 11), strict=True))
_BASS_DEGREES = ("1", "b2", "2", "b3", "3", "4", "b5", "5", "b6", "6", "b7", "7")
_LONGEST_NAME = 64
_SYMBOL = re.compile(
    r"(?P<triad>(?i:minor|min|mi|dim|hdim|aug)|m(?!a[j\d]|a$)|[-+oø])?"
    r"/?\(?(?P<major>(?i:major|maj)|[Mm]a(?!dd)|[MΔ△∆^])?"
    r"(?P<number>6/?9|13|11|[245679])?"
)
_CHANGE = re.compile(r"sus[24]?|aug|dim|alt|(?:add|no|omit|\*)?[b#+-]?(?:1[13]|[2-79])|(?:maj|M)7|\+|[(),/]")


@functools.lru_cache(maxsize=4096)
def to_harte(name: str) -> str:
    """`Am` is `A:min`, and `E/G#` is `E:maj/3`. Raises `ValueError` if the name is no chord."""
    if not name:
        raise ValueError("the row has no chord. Write N for no chord")
    text = re.sub(r"\s", "", unicodedata.normalize("NFKC", name[: _LONGEST_NAME + 1]).translate(_SIGNS))
    if text.lower() in _NO_CHORD:
        return "N"
    if text in ("X", "x", "?"):
        return "X"
    parts = re.fullmatch(
        rf"([A-Ga-g](?:b+|#+)?)(.*?)(?:(?:/|on(?=[A-G]))(?:({_DEGREE})|([A-Ga-g](?:b+|#+)?)))?", text
    )
    if parts and len(name) <= _LONGEST_NAME:
        root, body, degree, bass = parts.groups()
        if degree == "9" and body.endswith("6") and ":" not in body:
            body, degree = f"{body}9", None
        # In German usage a small letter alone means minor, and elsewhere it is only a small letter.
        is_clear = root[0].isupper() or re.match(r":|m|-|dim|aug", body)
        if is_clear and (harte := _harte_body(body, is_lead_sheet=bass is not None)) is not None:
            root = root.capitalize()
            degree = degree or (_BASS_DEGREES[(_semitone(bass) - _semitone(root)) % 12] if bass else None)
            return f"{root}{harte}/{degree}" if degree and not (bass and degree == "1") else root + harte
    hint = ". Write German H as B, and German B as Bb" if re.match(r"H(?:m|7|:|$)", text) else ""
    raise ValueError(f"'{shorten(name)}' is not a chord name such as C, Am7, E/G# or Bb:maj7{hint}")


def _semitone(note: str) -> int:
    return _SEMITONES[note[0].upper()] + note[1:].count("#") - note[1:].count("b")


def _harte_body(body: str, *, is_lead_sheet: bool) -> str | None:
    """What follows the root, in Harte's syntax."""
    if _HARTE_BODY.fullmatch(body):
        return body or (":maj" if is_lead_sheet else "")
    degrees = None if body == ":" else _degrees(body.removeprefix(":"))
    if degrees is None:
        return None

    def distance(quality: str) -> tuple[float, int]:
        notes = _QUALITIES[quality]
        return 1.5 * len(notes - degrees) + len(degrees - notes), -len(notes)

    quality = min(_QUALITIES, key=lambda name: (distance(name), len(name) == 1 and name in "15"))
    notes = _QUALITIES[quality]
    changes = [f"*{degree}" for degree in _rising(notes - degrees)] + _rising(degrees - notes)
    return f":{quality}({','.join(changes)})" if changes else f":{quality}"


def _rising(degrees: frozenset[str]) -> list[str]:
    return sorted(degrees, key=lambda degree: (int(degree.lstrip("b#")), "#" in degree, degree))


def _degrees(symbol: str) -> frozenset[str] | None:
    """The notes above the root that a lead-sheet symbol such as `m7b5` names."""
    parts = _SYMBOL.match(symbol)
    assert parts is not None  # Every part is optional.
    changes = _CHANGE.findall(symbol, parts.end())
    if (
        "".join(changes) != symbol[parts.end() :]
        or symbol.count("(") != symbol.count(")")
        or symbol[-1:] in "/,"
    ):
        return None
    triad, major, number = (parts["triad"] or "").lower(), parts["major"] or "", parts["number"] or ""
    if "(" in parts[0] and not major:  # A number in brackets is an added note.
        changes, number = [number, *changes], ""
    degrees = _stacked(triad, major, number)
    for change in changes:
        _apply(change, degrees)
    return frozenset(degrees)


def _stacked(triad: str, major: str, number: str) -> set[str]:
    is_diminished, is_half_diminished = triad in ("dim", "o"), triad in ("hdim", "ø")
    kind = "dim" if is_diminished or is_half_diminished else "aug" if triad in ("aug", "+") else None
    degrees = set(_QUALITIES[kind or ("min" if triad else "maj")])
    if not number and (is_half_diminished or major in tuple("Δ△∆^") or (major and triad)):
        number = "7"
    if number in ("7", "9", "11", "13"):
        degrees.add("7" if major else "bb7" if is_diminished else "b7")
        degrees.update(str(step) for step in (9, 11, 13) if step <= int(number))
    elif number in ("4", "5") and not triad:
        degrees = {"5", number}
    elif number == "5":
        _apply("#5" if kind == "aug" else "b5" if triad == "-" else "5", degrees)
    else:
        degrees.update(number.replace("/", ""))
    return degrees


def _apply(change: str, degrees: set[str]) -> None:
    change = {"sus": "sus4", "aug": "#5", "+": "#5", "dim": "b5", "maj7": "add7", "M7": "add7"}.get(
        change, change
    )
    if change == "alt":
        degrees.difference_update({"5", "9"})
        degrees.update({"b7", "b9", "#9", "b13"})
    elif found := re.fullmatch(r"(sus|add|no|omit|\*)?([b#+-]?)(\d+)", change):
        action, sign, step = found[1], found[2].replace("+", "#").replace("-", "b"), found[3]
        if action in ("no", "omit", "*"):
            degrees.difference_update({step, f"b{step}", f"#{step}"})
            return
        if action == "sus":
            degrees.difference_update({"3", "b3"})
        if sign and action != "add":
            degrees.discard(step)
        degrees.add(sign + step)
