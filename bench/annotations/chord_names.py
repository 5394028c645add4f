"""Chord names in Harte's syntax or as on a lead sheet, as Harte labels that mir_eval can encode."""

import functools
import re
import unicodedata

from bench.annotations.rows import shorten

# The scale degrees above the root that each of Harte's shorthands stands for.
_QUALITIES: dict[str, set[str]] = {
    "maj": {"3", "5"},
    "min": {"b3", "5"},
    "dim": {"b3", "b5"},
    "aug": {"3", "#5"},
    "sus4": {"4", "5"},
    "sus2": {"2", "5"},
    "7": {"3", "5", "b7"},
    "maj7": {"3", "5", "7"},
    "min7": {"b3", "5", "b7"},
    "minmaj7": {"b3", "5", "7"},
    "dim7": {"b3", "b5", "bb7"},
    "hdim7": {"b3", "b5", "b7"},
    "maj6": {"3", "5", "6"},
    "min6": {"b3", "5", "6"},
    "9": {"3", "5", "b7", "9"},
    "maj9": {"3", "5", "7", "9"},
    "min9": {"b3", "5", "b7", "9"},
    "11": {"3", "5", "b7", "9", "11"},
    "min11": {"b3", "5", "b7", "9", "11"},
    "13": {"3", "5", "b7", "9", "11", "13"},
    "maj13": {"3", "5", "7", "9", "11", "13"},
    "min13": {"b3", "5", "b7", "9", "11", "13"},
    "5": {"5"},
    "1": set(),
}
_DEGREE = r"(?:b*|#*)(?:1[0-3]|[1-9])"
_LIST = rf"\(\*?{_DEGREE}(?:,\*?{_DEGREE})*\)"
_HARTE_BODY = re.compile(rf"(?::(?:(?:{'|'.join(_QUALITIES)})(?:{_LIST})?|{_LIST}))?")
_NO_CHORD = {"n", "nc", "n.c.", "n.c", "n/c", "nochord", "no_chord", "no-chord", "silence"}
_SIGNS = str.maketrans({"♭": "b", "♯": "#", "♮": "", "−": "-", "–": "-", "°": "o", "Ø": "ø", "∅": "ø"})
_SEMITONES = {"C": 0, "D": 2, "E": 4, "F": 5, "G": 7, "A": 9, "B": 11}
_BASS_DEGREES = ("1", "b2", "2", "b3", "3", "4", "b5", "5", "b6", "6", "b7", "7")
_LONGEST_NAME = 64
_NOTE = r"[A-Ga-g](?:b+|#+)?"
_NAME = re.compile(
    rf"(?P<root>{_NOTE})(?P<body>.*?)"
    rf"(?:(?:/|on(?=[A-G]))(?:(?P<bass_degree>{_DEGREE})|(?P<bass_note>{_NOTE})))?"
)
# A lead-sheet symbol is a basic chord, such as `m7`, and then any alterations, such as `b5` or `add9`.
_BASIC_CHORD = re.compile(
    r"(?P<triad>(?i:minor|min|mi|dim|hdim|aug)|m(?!a[j\d]|a$)|[-+oø])?"
    r"/?\(?(?P<major>(?i:major|maj)|[Mm]a(?!dd)|[MΔ△∆^])?"
    r"(?P<number>6/?9|13|11|[245679])?"
)
_ALTERATION = re.compile(
    r"sus[24]?|aug|dim|alt|(?:add|no|omit|\*)?[b#+-]?(?:1[13]|[2-79])|(?:maj|M)7|\+|[(),/]"
)
_ALTERATION_SYNONYMS = {"sus": "sus4", "aug": "#5", "+": "#5", "dim": "b5", "maj7": "add7", "M7": "add7"}
_MAJOR_SEVENTH_SIGNS = ("Δ", "△", "∆", "^")


@functools.lru_cache(maxsize=4096)
def to_harte(name: str) -> str:
    """`Am` is `A:min`, and `E/G#` is `E:maj/3`. Raises `ValueError` if the name is no chord."""
    if not name:
        raise ValueError("the row has no chord. Write N for no chord")
    text = unicodedata.normalize("NFKC", name[: _LONGEST_NAME + 1])
    text = re.sub(r"\s", "", text.translate(_SIGNS))
    if text.lower() in _NO_CHORD:
        return "N"
    if text in ("X", "x", "?"):
        return "X"

    label = _parse_chord(text)
    if label is not None and len(name) <= _LONGEST_NAME:
        return label
    message = f"'{shorten(name)}' is not a chord name such as C, Am7, E/G# or Bb:maj7"
    if re.match(r"H(?:m|7|:|$)", text):
        message += ". Write German H as B, and German B as Bb"
    raise ValueError(message)


def _parse_chord(text: str) -> str | None:
    """The Harte label for a root, a body and an optional bass. None if the text is no such thing."""
    parts = _NAME.fullmatch(text)
    if parts is None:
        return None
    root, body, bass_degree, bass_note = parts.groups()
    if bass_degree == "9" and body.endswith("6") and ":" not in body:  # C6/9 is no slash chord.
        body += "9"
        bass_degree = None
    # In German usage a small letter alone means minor, and elsewhere it is only a small letter.
    if root[0].islower() and not re.match(r":|m|-|dim|aug", body):
        return None
    harte_body = _harte_body(body, has_bass_note=bass_note is not None)
    if harte_body is None:
        return None

    root = root.capitalize()
    if bass_note:
        interval = (_semitone(bass_note) - _semitone(root)) % 12
        if interval != 0:
            bass_degree = _BASS_DEGREES[interval]
    if bass_degree:
        return f"{root}{harte_body}/{bass_degree}"
    return root + harte_body


def _semitone(note: str) -> int:
    accidentals = note[1:]
    return _SEMITONES[note[0].upper()] + accidentals.count("#") - accidentals.count("b")


def _harte_body(body: str, *, has_bass_note: bool) -> str | None:
    """What stands between the root and the bass, in Harte's syntax. None if it cannot be read."""
    if not body and has_bass_note:
        return ":maj"
    if _HARTE_BODY.fullmatch(body):
        return body
    if body == ":":
        return None
    degrees = _symbol_degrees(body.removeprefix(":"))
    if degrees is None:
        return None

    quality = _nearest_quality(degrees)
    omitted = sorted(_QUALITIES[quality] - degrees, key=_degree_order)
    added = sorted(degrees - _QUALITIES[quality], key=_degree_order)
    changes = [f"*{degree}" for degree in omitted] + added
    if not changes:
        return f":{quality}"
    return f":{quality}({','.join(changes)})"


def _nearest_quality(degrees: set[str]) -> str:
    """The shorthand that needs the fewest changes. To omit a note costs more than to add one."""

    def rank(quality: str) -> tuple[float, int, bool]:
        notes = _QUALITIES[quality]
        cost = 1.5 * len(notes - degrees) + len(degrees - notes)
        # Of equal costs the fuller chord wins, and a bare root or fifth comes last.
        return cost, -len(notes), quality in ("1", "5")

    return min(_QUALITIES, key=rank)


def _degree_order(degree: str) -> tuple[int, bool, str]:
    return int(degree.lstrip("b#")), "#" in degree, degree


def _symbol_degrees(symbol: str) -> set[str] | None:
    """The degrees above the root that a lead-sheet symbol such as `m7b5` names. None if it is no symbol."""
    basic = _BASIC_CHORD.match(symbol)
    assert basic is not None  # Every part is optional.
    alterations = _ALTERATION.findall(symbol, basic.end())
    if "".join(alterations) != symbol[basic.end() :]:
        return None
    if not symbol or symbol.endswith(("/", ",")) or symbol.count("(") != symbol.count(")"):
        return None

    triad = (basic["triad"] or "").lower()
    major = basic["major"] or ""
    number = basic["number"] or ""
    if "(" in basic[0] and not major:  # A number in brackets is an added note.
        alterations.insert(0, number)
        number = ""
    degrees = _basic_degrees(triad, major, number)
    for alteration in alterations:
        _alter(degrees, alteration)
    return degrees


def _triad_quality(triad: str) -> str:
    if not triad:
        return "maj"
    if triad in ("dim", "o", "hdim", "ø"):
        return "dim"
    if triad in ("aug", "+"):
        return "aug"
    return "min"


def _basic_degrees(triad: str, major: str, number: str) -> set[str]:
    """The degrees of a chord before alterations. `mMaj9` has the triad `m`, the major `Maj` and number 9."""
    quality = _triad_quality(triad)
    degrees = set(_QUALITIES[quality])
    implies_seventh = triad in ("hdim", "ø") or major in _MAJOR_SEVENTH_SIGNS or bool(major and triad)
    if not number and implies_seventh:
        number = "7"

    if number in ("7", "9", "11", "13"):
        degrees.add(_seventh(triad, major))
        for extension in range(9, int(number) + 1, 2):
            degrees.add(str(extension))
    elif number in ("4", "5") and not triad:
        degrees = {"5", number}
    elif number == "5":
        _alter(degrees, _fifth(triad))
    else:
        degrees.update(number.replace("/", ""))  # Each digit is a degree, as in 6/9.
    return degrees


def _seventh(triad: str, major: str) -> str:
    if major:
        return "7"
    if triad in ("dim", "o"):
        return "bb7"
    return "b7"


def _fifth(triad: str) -> str:
    """In `C+5` and `C-5`, the sign raises or lowers the fifth."""
    if triad in ("aug", "+"):
        return "#5"
    if triad == "-":
        return "b5"
    return "5"


def _alter(degrees: set[str], alteration: str) -> None:
    """Apply an alteration such as `sus4`, `b9` or `no3` to `degrees`, in place."""
    alteration = _ALTERATION_SYNONYMS.get(alteration, alteration)
    if alteration == "alt":
        degrees.difference_update({"5", "9"})
        degrees.update({"b7", "b9", "#9", "b13"})
        return
    parts = re.fullmatch(r"(sus|add|no|omit|\*)?([b#+-]?)(\d+)", alteration)
    if parts is None:  # Brackets and commas change nothing.
        return

    action, sign, step = parts.groups()
    sign = sign.replace("+", "#").replace("-", "b")
    if action in ("no", "omit", "*"):
        degrees.difference_update({step, f"b{step}", f"#{step}"})
        return
    if action == "sus":
        degrees.difference_update({"3", "b3"})
    if sign and action != "add":
        degrees.discard(step)
    degrees.add(sign + step)
