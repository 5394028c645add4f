"""Parts as a score in 4/4 at 120 quarters a minute, on a grid of 32nd notes: a record of time, not of metre.

Each note's `attack` and `release` keep its exact times.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from bench.tasks.parts.musicxml.bars import NOTE_TYPES
from bench.tasks.parts.notes import Parts

SOFTWARE = "mir-bench"
_TEMPO, _DIVISIONS = 120, 1000
_STEP, _BAR_STEPS = _DIVISIONS // 8, 32
_TYPES = {64 >> index: name for index, name in enumerate(NOTE_TYPES[:-1])}
"""By length in steps."""
_SPELLINGS = ("C", "C#", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B")
_LOWEST_PITCH, _LOWEST_TREBLE = 12, 59
_HEADER = (
    '<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE score-partwise PUBLIC '
    '"-//Recordare//DTD MusicXML 4.0 Partwise//EN" "http://www.musicxml.org/dtds/partwise.dtd">\n'
)

Chord = tuple[int, int, list[tuple[int, int, int]]]
"""Its first step, the step after its last, and each note's onset and offset in divisions and its pitch."""


def write_musicxml(parts: Parts, path: Path) -> None:
    root = Element("score-partwise", version="4.0")
    _add(root, "identification/encoding/software", SOFTWARE)
    listing = SubElement(root, "part-list")
    staves = [(name, notes, _voices(notes)) for name, notes in zip(parts.names, parts.each(), strict=True)]
    end = max((voice[-1][1] for *_, voices in staves for voice in voices), default=1)
    for index, (name, notes, voices) in enumerate(staves or [("part 1", np.zeros((1, 3)), [[]])], 1):
        _add(SubElement(listing, "score-part", id=f"P{index}"), "part-name", re.sub(r"[\0-\x1f]", " ", name))
        part = SubElement(root, "part", id=f"P{index}")
        bars = [SubElement(part, "measure", number=str(n + 1)) for n in range(-(-end // _BAR_STEPS))]
        _open(bars[0], np.median(notes[:, 2]) >= _LOWEST_TREBLE, has_tempo=index == 1)
        for number, voice in enumerate(voices, 1):
            _write_voice(bars, voice, number)
    indent(root, " ")
    path.write_text(_HEADER + tostring(root, "unicode") + "\n", "utf-8")


def _voices(notes: np.ndarray) -> list[list[Chord]]:
    """Notes that share their steps are a chord, and a chord goes into the first voice that is free."""
    divisions = _DIVISIONS * _TEMPO // 60
    chords = defaultdict(list)
    for onset, offset, pitch in np.rint(notes * [divisions, divisions, 1]).astype(int).tolist():
        first = round(onset / _STEP)
        chords[first, max(round(offset / _STEP), first + 1)].append((onset, offset, pitch))
    voices: list[list[Chord]] = []
    for (first, end), members in sorted(chords.items()):
        free = next((voice for voice in voices if voice[-1][1] <= first), None)
        if free is None:
            voices.append(free := [])
        free.append((first, end, members))
    return voices


def _open(bar: Element, is_treble: bool, *, has_tempo: bool) -> None:
    attributes = SubElement(bar, "attributes")
    _add(attributes, "divisions", _DIVISIONS)
    _add(attributes, "key/fifths", 0)
    time, clef = SubElement(attributes, "time"), SubElement(attributes, "clef")
    _add(time, "beats", 4)
    _add(time, "beat-type", 4)
    _add(clef, "sign", "G" if is_treble else "F")
    _add(clef, "line", 2 if is_treble else 4)
    if has_tempo:
        direction = SubElement(bar, "direction", placement="above")
        metronome = SubElement(SubElement(direction, "direction-type"), "metronome")
        _add(metronome, "beat-unit", "quarter")
        _add(metronome, "per-minute", _TEMPO)
        SubElement(direction, "sound", tempo=str(_TEMPO))


def _write_voice(bars: list[Element], chords: list[Chord], voice: int) -> None:
    """The first voice fills every bar, and a further one those in which it plays."""
    used = {
        bar for first, end, _ in chords for bar in range(first // _BAR_STEPS, (end - 1) // _BAR_STEPS + 1)
    }
    for bar in used if voice > 1 else ():
        _add(bars[bar], "backup/duration", _BAR_STEPS * _STEP)
    now, last = 0, len(bars) * _BAR_STEPS
    for first, end, members in [*chords, (last, last, [])]:
        for start, steps in _values(now, first):
            if voice == 1 or start // _BAR_STEPS in used:
                rest = SubElement(bars[start // _BAR_STEPS], "note")
                SubElement(rest, "rest")
                _add_value(rest, steps, voice, [])
        for start, steps in _values(first, end):
            ties = ["stop"] * (start > first) + ["start"] * (start + steps < end)
            for index, (onset, offset, pitch) in enumerate(members):
                played = {"attack": onset - first * _STEP} if start == first else {}
                played |= {"release": offset - end * _STEP} if start + steps == end else {}
                note = SubElement(
                    bars[start // _BAR_STEPS], "note", {k: str(v) for k, v in played.items() if v}
                )
                if index:
                    SubElement(note, "chord")
                _add_pitch(note, pitch)
                _add_value(note, steps, voice, ties)
        now = end


def _values(start: int, end: int) -> Iterator[tuple[int, int]]:
    """The first step and the length of each of the plain or dotted values that fill a span."""
    while start < end:
        room = min(end - start, _BAR_STEPS - start % _BAR_STEPS)
        plain = max(steps for steps in _TYPES if steps <= room and start % max(steps // 2, 1) == 0)
        steps = plain + plain // 2 if plain + plain // 2 <= room else plain
        yield start, steps
        start += steps


def _add_pitch(note: Element, pitch: int) -> None:
    element, name = SubElement(note, "pitch"), _SPELLINGS[pitch % 12]
    _add(element, "step", name[0])
    if name[1:]:
        _add(element, "alter", 1 if name[1] == "#" else -1)
    _add(element, "octave", (pitch - _LOWEST_PITCH) // 12)


def _add_value(note: Element, steps: int, voice: int, ties: list[str]) -> None:
    _add(note, "duration", steps * _STEP)
    note.extend(Element("tie", type=kind) for kind in ties)
    _add(note, "voice", voice)
    _add(note, "type", _TYPES.get(steps) or _TYPES[steps * 2 // 3])
    if steps not in _TYPES:
        SubElement(note, "dot")
    if ties:
        SubElement(note, "notations").extend(Element("tied", type=kind) for kind in ties)


def _add(parent: Element, path: str, text: object) -> None:
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.text = str(text)
