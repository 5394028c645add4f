"""Reads a score into one staff for each part."""

from collections import Counter, defaultdict
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from bench.errors import InputError
from bench.journal import note
from bench.tasks.parts.musicxml.bars import Bar, PartReader, WrittenNote, child_text
from bench.tasks.parts.musicxml.document import bars_by_part, read_document
from bench.tasks.parts.musicxml.timing import bar_starts, tempo_map
from bench.tasks.parts.musicxml.writing import SOFTWARE
from bench.tasks.parts.staff import Staff

_VELOCITY = 90
_LONGEST_TIE_GAP = 2  # Quarters. A broken chord is tied across its later notes.
_REPEAT_SIGNS = (".//repeat", ".//sound[@dacapo]", ".//sound[@dalsegno]")
# For parts that state no MIDI program. The first name that a part's name contains counts.
_PROGRAMS = {
    "violoncell": 42,
    "cello": 42,
    "violin": 40,
    "viola": 41,
    "contrabass": 43,
    "double bass": 43,
    "flute": 73,
    "oboe": 68,
    "clarinet": 71,
    "bassoon": 70,
    "sax": 65,
    "trumpet": 56,
    "trombone": 57,
    "tuba": 58,
    "horn": 60,
    "guitar": 24,
    "organ": 19,
}


def read_musicxml_staves(path: Path) -> list[Staff]:
    """One staff for each part, at sounding pitch, with ties joined. Repeats are not taken."""
    try:
        root = read_document(path)
        part_ids, parts = _read_bars(root)
    except ValueError as error:
        raise InputError(f"{path} is not readable MusicXML ({error}). Export it again.") from None
    if any(root.find(sign) is not None for sign in _REPEAT_SIGNS):
        note("the score's repeats are not taken")

    starts_by_part = bar_starts(parts)
    clock = tempo_map(parts, starts_by_part)
    notes_by_part = []
    for bars, starts in zip(parts, starts_by_part, strict=True):
        notes_by_part.append(_notes_in_score_time(bars, starts))
    entries = {entry.get("id"): entry for entry in root.iter("score-part")}
    # Our files keep the exact times in `attack` and `release`. Other programs keep playback effects there.
    has_exact_times = root.findtext("identification/encoding/software") == SOFTWARE

    staves = []
    for part_id, notes in zip(part_ids, _without_copies_in_tablature(notes_by_part), strict=True):
        if not notes:
            continue
        entry = entries.get(part_id, Element("score-part"))
        if _is_drum_kit(entry):
            note("left out unpitched percussion")
            continue
        name = " ".join(child_text(entry, "part-name").split()) or part_id
        program = _program(entry, name)
        notes = _join_ties(notes)
        seconds = clock.to_seconds(_spans(notes, has_exact_times))
        sounds = [(written.pitch, _VELOCITY, program) for written in notes]
        staves.append(Staff(name, np.hstack([seconds, sounds])))
    return staves


def _read_bars(root: Element) -> tuple[list[str], list[list[Bar]]]:
    """The parts' ids, and their bars."""
    part_ids = []
    parts = []
    for part_id, elements in bars_by_part(root):
        reader = PartReader()
        part_ids.append(part_id)
        parts.append([reader.read(element) for element in elements])
    return part_ids, parts


def _notes_in_score_time(bars: list[Bar], starts: list[Fraction]) -> list[WrittenNote]:
    """A part's notes, timed from the start of the score instead of the start of their bar."""
    notes = []
    for bar, start in zip(bars, starts, strict=True):
        for written in bar.notes:
            notes.append(replace(written, start=start + written.start, end=start + written.end))
    return notes


def _without_copies_in_tablature(parts: list[list[WrittenNote]]) -> list[list[WrittenNote]]:
    """Tablature repeats a normal staff, of its own part or of another, and may be written an octave apart."""
    kept_by_part = []
    for notes in parts:
        copied = _copied_in_tablature(notes, parts)
        kept = []
        for written in notes:
            is_copy = written.is_tablature and (written.start, written.pitch % 12) in copied
            if not is_copy:
                kept.append(written)
        kept_by_part.append(kept)
    return kept_by_part


def _copied_in_tablature(
    notes: list[WrittenNote], parts: list[list[WrittenNote]]
) -> Counter[tuple[Fraction, int]]:
    """The onsets of the normal staff that a part's tablature repeats, if there is one."""
    tablature = _onsets(notes, in_tablature=True)
    if not tablature:
        return Counter()
    own_staff = _onsets(notes, in_tablature=False)
    if own_staff:
        return own_staff
    for other_notes in parts:
        if _onsets(other_notes, in_tablature=False) == tablature:
            return tablature
    return Counter()


def _onsets(notes: list[WrittenNote], *, in_tablature: bool) -> Counter[tuple[Fraction, int]]:
    """The start and the pitch class of the notes in tablature, or of the others."""
    onsets: Counter[tuple[Fraction, int]] = Counter()
    for written in notes:
        if written.is_tablature == in_tablature:
            onsets[written.start, written.pitch % 12] += 1
    return onsets


def _join_ties(notes: list[WrittenNote]) -> list[WrittenNote]:
    """The notes in order of time. The first of several tied notes is lengthened, and the rest are dropped."""
    joined = []
    open_ties: dict[int, list[WrittenNote]] = defaultdict(list)  # By pitch.
    for written in sorted(notes, key=lambda written: float(written.start)):
        waiting = []
        for earlier in open_ties[written.pitch]:
            if written.start - earlier.end <= _LONGEST_TIE_GAP:
                waiting.append(earlier)
        whole = _tied_from(written, waiting)
        if whole is None:
            whole = written
            joined.append(whole)
        else:
            waiting.remove(whole)
            whole.end = written.end
            whole.played = (whole.played[0], written.played[1])
        if "start" in written.ties:
            waiting.append(whole)
        open_ties[written.pitch] = waiting
    return joined


def _tied_from(written: WrittenNote, waiting: list[WrittenNote]) -> WrittenNote | None:
    """The note that this one continues: of those with an open tie, the last to end before it starts."""
    if "stop" not in written.ties:
        return None
    last = None
    for earlier in waiting:
        if earlier.end <= written.start and (last is None or earlier.end > last.end):
            last = earlier
    return last


def _spans(notes: list[WrittenNote], has_exact_times: bool) -> np.ndarray:
    """(n, 2) the start and end of each note, in quarter notes."""
    spans = np.array([(written.start, written.end) for written in notes], float)
    if has_exact_times:
        spans += np.array([written.played for written in notes])
    return spans


def _is_drum_kit(entry: Element) -> bool:
    """Some programs number the parts' channels in order, so channel 10 alone does not make drums."""
    channels = {(channel.text or "").strip() for channel in entry.iter("midi-channel")}
    if channels != {"10"}:
        return False
    name = child_text(entry, "part-name").casefold()
    return entry.find(".//midi-unpitched") is not None or "drum" in name or "perc" in name


def _program(entry: Element, name: str) -> int:
    """The General MIDI program, from 0. MusicXML counts from 1."""
    stated = child_text(entry, ".//midi-program")
    if stated.isdecimal():
        program = int(stated[:4]) - 1
        return min(max(program, 0), 127)
    for instrument, program in _PROGRAMS.items():
        if instrument in name.lower():
            return program
    return 0
