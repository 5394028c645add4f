"""Puts the bars of all parts on one clock."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from bench.errors import InputError
from bench.journal import note, repaired
from bench.tasks.parts.musicxml.bars import Bar, PartReader, WrittenNote
from bench.tasks.parts.musicxml.document import bars_by_part, read_document
from bench.tasks.parts.musicxml.writing import SOFTWARE
from bench.tasks.parts.staff import Staff

_DEFAULT_QUARTERS_A_MINUTE = 120.0
_VELOCITY = 90
_LONGEST_TIE_GAP = 2  # Quarters. A broken chord is tied across its later notes.
# For parts that state no MIDI program. The first name that a part's name contains counts.
_PROGRAMS = {
    **{"violoncell": 42, "cello": 42, "violin": 40, "viola": 41, "contrabass": 43, "double bass": 43},
    **{"flute": 73, "oboe": 68, "clarinet": 71, "bassoon": 70, "sax": 65},
    **{"trumpet": 56, "trombone": 57, "tuba": 58, "horn": 60, "guitar": 24, "organ": 19},
}


def read_musicxml_staves(path: Path) -> list[Staff]:
    """One staff for each part, at sounding pitch, with ties joined. Repeats are not taken."""
    try:
        root = read_document(path)
        elements = bars_by_part(root)
        parts = [list(map(PartReader().read, bars)) for _, bars in elements]
    except ValueError as error:
        raise InputError(f"{path} is not readable MusicXML ({error}). Export it again.") from None
    if any(
        next(root.iterfind(jump), None) is not None
        for jump in (".//repeat", ".//sound[@dacapo]", ".//sound[@dalsegno]")
    ):
        note("the score's repeats are not taken")
    starts = _bar_starts(parts)
    seconds = _clock(parts, starts)
    written = [_placed(bars, own) for bars, own in zip(parts, starts, strict=True)]
    declared = {entry.get("id"): entry for entry in root.iter("score-part")}
    # Other programs keep playback effects in `attack` and `release`, and we the times that were played.
    is_ours = root.findtext("identification/encoding/software") == SOFTWARE
    staves = []
    for (part_id, _), notes in zip(elements, _without_copies_in_tablature(written), strict=True):
        entry = declared.get(part_id, Element("score-part"))
        if (
            notes
            and {(c.text or "").strip() for c in entry.iter("midi-channel")} == {"10"}
            and _is_kit(entry)
        ):
            note("left out unpitched percussion")
        elif notes := _tied(notes):
            name = " ".join((entry.findtext("part-name") or "").split()) or part_id
            quarters = np.array([(n.start, n.end) for n in notes], float)
            quarters += is_ours * np.array([n.played for n in notes])
            rows = [(n.pitch, _VELOCITY, _program(entry, name)) for n in notes]
            staves.append(Staff(name, np.hstack([seconds(quarters), rows])))
    return staves


def _bar_starts(parts: Sequence[list[Bar]]) -> list[list[Fraction]]:
    """A bar lasts as long as in its fullest part. A part in a metre of its own keeps its own time."""
    longest = max(parts, key=len, default=[])
    places = [_places(bars, longest) for bars in parts]
    columns = defaultdict(list)
    for bars, own in zip(parts, places, strict=True):
        for bar, place in zip(bars, own or (), strict=False):
            columns[place].append(bar)
    lengths = [_length(columns[place]) for place in range(len(longest))]
    is_short = (max(bar.filled, bar.rested) < lengths[place] for place in columns for bar in columns[place])
    repaired("bar that is shorter than in another part", sum(is_short))
    shared = [Fraction(0), *itertools.accumulate(lengths)]
    return [
        [Fraction(0), *itertools.accumulate(_length([bar]) for bar in bars[:-1])]
        if own is None
        else [shared[place] for place in own]
        for bars, own in zip(parts, places, strict=True)
    ]


def _places(bars: list[Bar], longest: list[Bar]) -> Sequence[int] | None:
    """Which of the longest part's bars each one is. A part that leaves some out goes by their numbers."""
    places: Sequence[int] = range(len(bars))
    if len(bars) == len(longest):
        return places
    numbers = iter(enumerate(bar.number for bar in longest))
    found = [next((place for place, number in numbers if number == bar.number), -1) for bar in bars]
    places = places if -1 in found else found
    return places if all(bar.metre == longest[p].metre for bar, p in zip(bars, places, strict=True)) else None


def _length(bars: Sequence[Bar]) -> Fraction:
    """A rest of the whole bar is often written as a whole note, whatever the metre."""
    metre = max(bar.metre for bar in bars)
    rested = min(max(bar.rested for bar in bars), metre)
    return max(bar.filled for bar in bars) or rested or metre


def _clock(
    parts: Sequence[list[Bar]], starts: Sequence[list[Fraction]]
) -> Callable[[np.ndarray], np.ndarray]:
    """The function from quarter notes to seconds. A tempo mark in any part holds for all."""
    bars = [pair for part, own in zip(parts, starts, strict=True) for pair in zip(part, own, strict=True)]
    changes, metronomes, played = (
        {start + place: value for bar, start in bars for place, value in getattr(bar, kind).items()}
        for kind in ("changes", "metronomes", "tempi")
    )
    stated = metronomes | played
    if not stated:
        note(f"a score states no tempo, so it is taken at {_DEFAULT_QUARTERS_A_MINUTE:g} quarters a minute")
    places = sorted({Fraction(0), *stated, *changes})
    tempi = [stated[min(stated)] if stated else _DEFAULT_QUARTERS_A_MINUTE]
    for place in places[1:]:
        tempi.append(stated.get(place) or tempi[-1] * changes[place])
    end = max([places[-1], *(start + bar.filled for bar, start in bars)])
    knots = np.array([*places, end + 1], float)
    spans = np.diff(knots) * [60 / tempo for tempo in tempi]
    return lambda quarters: np.interp(quarters, knots, np.cumsum([0, *spans]))


def _placed(bars: list[Bar], starts: list[Fraction]) -> list[WrittenNote]:
    pairs = zip(bars, starts, strict=False)
    return [replace(n, start=start + n.start, end=start + n.end) for bar, start in pairs for n in bar.notes]


def _without_copies_in_tablature(parts: list[list[WrittenNote]]) -> list[list[WrittenNote]]:
    """Tablature repeats a normal staff, of its own part or of another, and may be written an octave apart."""

    def heard(notes: list[WrittenNote], is_tablature: bool) -> Counter[tuple[Fraction, int]]:
        return Counter((n.start, n.pitch % 12) for n in notes if n.is_tablature == is_tablature)

    kept = []
    for notes in parts:
        if tablature := heard(notes, True):
            copied = heard(notes, False) or next(
                (tablature for p in parts if heard(p, False) == tablature), Counter()
            )
            notes = [n for n in notes if not (n.is_tablature and (n.start, n.pitch % 12) in copied)]
        kept.append(notes)
    return kept


def _tied(notes: list[WrittenNote]) -> list[WrittenNote]:
    joined: list[WrittenNote] = []
    waiting: dict[int, list[WrittenNote]] = defaultdict(list)
    for written in sorted(notes, key=lambda n: float(n.start)):
        near = waiting[written.pitch] = [
            n for n in waiting[written.pitch] if written.start - n.end <= _LONGEST_TIE_GAP
        ]
        ended = [n for n in near if n.end <= written.start] if "stop" in written.ties else []
        whole = max(ended, key=lambda n: n.end, default=written)
        if whole is written:
            joined.append(written)
        else:
            near.remove(whole)
            whole.end, whole.played = written.end, (whole.played[0], written.played[1])
        if "start" in written.ties:
            near.append(whole)
    return joined


def _is_kit(entry: Element) -> bool:
    """Some programs number the parts' channels through, so channel 10 alone does not make drums."""
    name = (entry.findtext("part-name") or "").casefold()
    return entry.find(".//midi-unpitched") is not None or "drum" in name or "perc" in name


def _program(entry: Element, name: str) -> int:
    stated = (entry.findtext(".//midi-program") or "").strip()
    named = next((program for word, program in _PROGRAMS.items() if word in name.lower()), 0)
    return min(max(int(stated[:4]) - 1, 0), 127) if stated.isdecimal() else named
