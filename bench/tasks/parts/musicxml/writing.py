"""Parts as a score in 4/4 at 120 quarters a minute, on a grid of 32nd notes: a record of time, not of metre.

Each note's `attack` and `release` keep its exact times.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from bench.tasks.parts.musicxml.bars import NOTE_TYPES
from bench.tasks.parts.notes import Parts
from bench.tasks.parts.staff import PITCH

SOFTWARE = "mir-bench"
_TEMPO = 120
_DIVISIONS = 1000  # Of a quarter note.
_STEP = _DIVISIONS // 8  # The divisions in one step of the grid.
_BAR_STEPS = 32
_TYPES = {64 >> index: name for index, name in enumerate(NOTE_TYPES[:-1])}
"""By length in steps, the longest first."""
_SPELLINGS = ("C", "C#", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B")
_ALTERATIONS = {"#": 1, "b": -1}
_PITCH_OF_C0 = 12
_LOWEST_TREBLE = 59
_HEADER = (
    '<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE score-partwise PUBLIC '
    '"-//Recordare//DTD MusicXML 4.0 Partwise//EN" "http://www.musicxml.org/dtds/partwise.dtd">\n'
)


class Chord(NamedTuple):
    """Notes that start and end on the same steps."""

    start: int
    end: int
    """The step after its last."""
    notes: list[tuple[int, int, int]]
    """Each note's exact onset and offset in divisions, and its pitch."""


def write_musicxml(parts: Parts, path: Path) -> None:
    staves = []
    end = 1
    for name, notes in zip(parts.names, parts.each(), strict=True):
        voices = _voices(notes)
        is_treble = bool(np.median(notes[:, PITCH]) >= _LOWEST_TREBLE)
        staves.append((name, voices, is_treble))
        for chords in voices:
            end = max(end, chords[-1].end)
    if not staves:  # A score must have a part, so it gets one with a rest.
        staves.append(("part 1", [[]], False))
    bar_count = math.ceil(end / _BAR_STEPS)

    root = Element("score-partwise", version="4.0")
    _add(root, "identification/encoding/software", SOFTWARE)
    part_list = SubElement(root, "part-list")
    for number, (name, voices, is_treble) in enumerate(staves, 1):
        entry = SubElement(part_list, "score-part", id=f"P{number}")
        _add(entry, "part-name", re.sub(r"[\0-\x1f]", " ", name))
        part = SubElement(root, "part", id=f"P{number}")
        bars = [SubElement(part, "measure", number=str(index + 1)) for index in range(bar_count)]
        _add_attributes(bars[0], is_treble)
        if number == 1:
            _add_tempo(bars[0])
        for voice, chords in enumerate(voices, 1):
            _add_voice(bars, chords, voice)
    indent(root, " ")
    path.write_text(_HEADER + tostring(root, "unicode") + "\n", "utf-8")


def _chords(notes: np.ndarray) -> list[Chord]:
    """The (n, 3) notes on the grid, in order of time."""
    divisions_a_second = _DIVISIONS * _TEMPO // 60
    in_divisions = np.rint(notes * [divisions_a_second, divisions_a_second, 1]).astype(int)
    notes_by_steps = defaultdict(list)
    for onset, offset, pitch in in_divisions.tolist():
        start = round(onset / _STEP)
        end = max(round(offset / _STEP), start + 1)
        notes_by_steps[start, end].append((onset, offset, pitch))
    return [Chord(start, end, members) for (start, end), members in sorted(notes_by_steps.items())]


def _voices(notes: np.ndarray) -> list[list[Chord]]:
    """The chords of each voice. A chord goes into the first voice that is free, or else into a new one."""
    voices: list[list[Chord]] = []
    for chord in _chords(notes):
        for voice in voices:
            if voice[-1].end <= chord.start:
                voice.append(chord)
                break
        else:
            voices.append([chord])
    return voices


def _add_attributes(bar: Element, is_treble: bool) -> None:
    attributes = SubElement(bar, "attributes")
    _add(attributes, "divisions", _DIVISIONS)
    _add(attributes, "key/fifths", 0)
    time = SubElement(attributes, "time")
    _add(time, "beats", 4)
    _add(time, "beat-type", 4)
    clef = SubElement(attributes, "clef")
    if is_treble:
        _add(clef, "sign", "G")
        _add(clef, "line", 2)
    else:
        _add(clef, "sign", "F")
        _add(clef, "line", 4)


def _add_tempo(bar: Element) -> None:
    direction = SubElement(bar, "direction", placement="above")
    metronome = SubElement(SubElement(direction, "direction-type"), "metronome")
    _add(metronome, "beat-unit", "quarter")
    _add(metronome, "per-minute", _TEMPO)
    SubElement(direction, "sound", tempo=str(_TEMPO))


def _add_voice(bars: list[Element], chords: list[Chord], voice: int) -> None:
    """The first voice fills every bar with notes and rests. A further one fills those in which it plays."""
    if voice == 1:
        filled_bars = set(range(len(bars)))
    else:
        filled_bars = _bars_with_notes(chords)
        for index in filled_bars:
            _add(bars[index], "backup/duration", _BAR_STEPS * _STEP)
    now = 0
    for chord in chords:
        _add_rests(bars, filled_bars, now, chord.start, voice)
        _add_chord(bars, chord, voice)
        now = chord.end
    _add_rests(bars, filled_bars, now, len(bars) * _BAR_STEPS, voice)


def _bars_with_notes(chords: list[Chord]) -> set[int]:
    indices: set[int] = set()
    for chord in chords:
        first_bar = chord.start // _BAR_STEPS
        last_bar = (chord.end - 1) // _BAR_STEPS
        indices.update(range(first_bar, last_bar + 1))
    return indices


def _add_rests(bars: list[Element], filled_bars: set[int], start: int, end: int, voice: int) -> None:
    for first_step, steps in _note_values(start, end):
        index = first_step // _BAR_STEPS
        if index in filled_bars:
            rest = SubElement(bars[index], "note")
            SubElement(rest, "rest")
            _add_value(rest, steps, voice, ties=[])


def _add_chord(bars: list[Element], chord: Chord, voice: int) -> None:
    """A chord that no single note value can hold is written as several, with ties."""
    for first_step, steps in _note_values(chord.start, chord.end):
        is_first = first_step == chord.start
        is_last = first_step + steps == chord.end
        ties = []
        if not is_first:
            ties.append("stop")
        if not is_last:
            ties.append("start")
        for index, (onset, offset, pitch) in enumerate(chord.notes):
            note = SubElement(bars[first_step // _BAR_STEPS], "note")
            attack = onset - chord.start * _STEP
            release = offset - chord.end * _STEP
            if is_first and attack != 0:
                note.set("attack", str(attack))
            if is_last and release != 0:
                note.set("release", str(release))
            if index > 0:
                SubElement(note, "chord")
            _add_pitch(note, pitch)
            _add_value(note, steps, voice, ties)


def _note_values(start: int, end: int) -> Iterator[tuple[int, int]]:
    """The first step and the length of each of the plain or dotted values that fill a span."""
    while start < end:
        steps_left_in_bar = _BAR_STEPS - start % _BAR_STEPS
        room = min(end - start, steps_left_in_bar)
        steps = _longest_plain_value(start, room)
        dotted = steps + steps // 2
        if dotted <= room:
            steps = dotted
        yield start, steps
        start += steps


def _longest_plain_value(start: int, room: int) -> int:
    """In steps. A value may only start on a multiple of half its length."""
    for steps in _TYPES:
        if 1 < steps <= room and start % (steps // 2) == 0:
            return steps
    return 1


def _add_pitch(note: Element, pitch: int) -> None:
    spelling = _SPELLINGS[pitch % 12]
    element = SubElement(note, "pitch")
    _add(element, "step", spelling[0])
    if len(spelling) > 1:
        _add(element, "alter", _ALTERATIONS[spelling[1]])
    _add(element, "octave", (pitch - _PITCH_OF_C0) // 12)


def _add_value(note: Element, steps: int, voice: int, ties: list[str]) -> None:
    _add(note, "duration", steps * _STEP)
    for tie in ties:
        SubElement(note, "tie", type=tie)
    _add(note, "voice", voice)
    if steps in _TYPES:
        _add(note, "type", _TYPES[steps])
    else:
        _add(note, "type", _TYPES[steps * 2 // 3])
        SubElement(note, "dot")
    if ties:
        notations = SubElement(note, "notations")
        for tie in ties:
            SubElement(notations, "tied", type=tie)


def _add(parent: Element, path: str, text: object) -> None:
    """Add new nested elements, such as `key/fifths`, with the text in the innermost."""
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.text = str(text)
