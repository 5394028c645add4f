"""Reads and writes notes with their parts: MIDI, MusicXML or a table."""

import csv
import re
from collections import defaultdict
from pathlib import Path

import numpy as np

from bench.annotations.rows import Row, name_key
from bench.annotations.tables import read_records
from bench.errors import InputError
from bench.tasks.parts.midi import read_midi_staves, write_midi
from bench.tasks.parts.musicxml import read_musicxml_staves, write_musicxml
from bench.tasks.parts.musicxml.bars import STEPS
from bench.tasks.parts.notes import Parts
from bench.tasks.parts.staff import MAX_SCORE_BYTES, OFFSET, PITCH, Staff

MIDI_SUFFIXES = (".mid", ".midi")
MUSICXML_SUFFIXES = (".musicxml", ".xml")
SCORE_SUFFIXES = (*MIDI_SUFFIXES, ".musicxml", ".mxl", ".xml")
TABLE_SUFFIXES = (".csv", ".tsv", ".txt")
_COLUMNS = ("onset", "offset", "pitch")
_HEADER = "onset, offset or duration, pitch, part"
_OTHER_NAMES = {
    **dict.fromkeys(("midi_pitch", "pitch_midi", "midi_note", "note_number", "midi", "note"), "pitch"),
    **dict.fromkeys(("player", "instrument", "voice", "track"), "part"),
}
_LOWEST_USUAL_PITCH = 12
_MAX_SECONDS = 6 * 3600


def read_staves(path: Path) -> list[Staff]:
    """The parts of a MIDI or MusicXML file."""
    if not path.is_file():
        raise InputError(f"There is no score at {path}.")
    if path.suffix.lower() not in SCORE_SUFFIXES:
        raise InputError(f"Cannot read notes from {path}. Use {', '.join(SCORE_SUFFIXES + TABLE_SUFFIXES)}.")
    if path.stat().st_size > MAX_SCORE_BYTES:
        raise InputError(f"{path} is larger than the limit of {MAX_SCORE_BYTES >> 20} MiB for a score.")
    staves = read_midi_staves(path) if path.suffix.lower() in MIDI_SUFFIXES else read_musicxml_staves(path)
    for staff in staves:
        if staff.notes[:, OFFSET].max() > _MAX_SECONDS:
            raise InputError(f"{path} is longer than the limit of {_MAX_SECONDS // 3600} hours.")
        if not 0 <= staff.notes[:, PITCH].min() <= staff.notes[:, PITCH].max() <= 127:
            raise InputError(f"{path}: the part '{staff.name}' has a note beyond MIDI pitches 0 to 127.")
    return staves


def read_parts(path: Path, *, unlabelled: bool = False) -> Parts:
    """Notes with their parts. With `unlabelled`, a table needs no `part` column."""
    if path.suffix.lower() not in TABLE_SUFFIXES:
        return Parts.from_parts([(staff.name, staff.notes) for staff in read_staves(path)])
    notes: dict[str, list[tuple[float, float, float]]] = defaultdict(list)
    names: dict[str, str] = {}
    for row in read_records(path, _COLUMNS, ["part"], _OTHER_NAMES):
        onset, offset, pitch = row.number(0), row.number(1), _pitch(row)
        if not 0 <= onset <= offset <= _MAX_SECONDS:
            raise row.error(f"a note cannot last from {onset:g} s to {offset:g} s. Give times in seconds.")
        if not 0 <= pitch <= 127:
            raise row.error(f"the pitch {pitch:g} is no MIDI note number, from 0 to 127.")
        if not (row.cells[3] or unlabelled):
            raise row.error(f"the note has no part. Expected: {', '.join(_COLUMNS)}, part.")
        notes[names.setdefault(name_key(row.cells[3]), row.cells[3])].append((onset, offset, pitch))
    if notes and np.median([pitch for rows in notes.values() for *_, pitch in rows]) < _LOWEST_USUAL_PITCH:
        raise InputError(f"{path}: its pitches are too low to hear. Name its columns in a header: {_HEADER}.")
    return Parts.from_parts([(name, np.array(rows)) for name, rows in sorted(notes.items())])


def _pitch(row: Row) -> float:
    """A MIDI number, or a name such as C#4, where C4 is 60."""
    named = re.fullmatch(r"([a-g])(#|♯|b|♭|)(-1|\d)", name_key(row.cell(2)))
    if not named:
        return row.number(2)
    sign = (named[2] in ("#", "♯")) - (named[2] in ("b", "♭"))
    return 12 * (int(named[3]) + 1) + STEPS[named[1].upper()] + sign


def write_parts(parts: Parts, path: Path) -> None:
    if path.suffix.lower() in MIDI_SUFFIXES:
        return write_midi(parts, path)
    if path.suffix.lower() in MUSICXML_SUFFIXES:
        return write_musicxml(parts, path)
    with path.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow([*_COLUMNS, "part"])
        for (onset, offset, pitch), label in zip(parts.notes.tolist(), parts.labels, strict=True):
            writer.writerow([f"{onset:.3f}", f"{offset:.3f}", int(pitch), label + 1])
