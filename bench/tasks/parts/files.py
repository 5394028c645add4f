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
    "midi_pitch": "pitch",
    "pitch_midi": "pitch",
    "midi_note": "pitch",
    "note_number": "pitch",
    "midi": "pitch",
    "note": "pitch",
    "player": "part",
    "instrument": "part",
    "voice": "part",
    "track": "part",
}
_ACCIDENTALS = {"": 0, "#": 1, "♯": 1, "b": -1, "♭": -1}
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
    is_midi = path.suffix.lower() in MIDI_SUFFIXES
    staves = read_midi_staves(path) if is_midi else read_musicxml_staves(path)
    for staff in staves:
        if staff.notes[:, OFFSET].max() > _MAX_SECONDS:
            raise InputError(f"{path} is longer than the limit of {_MAX_SECONDS // 3600} hours.")
        pitches = staff.notes[:, PITCH]
        if pitches.min() < 0 or pitches.max() > 127:
            raise InputError(f"{path}: the part '{staff.name}' has a note beyond MIDI pitches 0 to 127.")
    return staves


def read_parts(path: Path, *, unlabelled: bool = False) -> Parts:
    """Notes with their parts. With `unlabelled`, a table needs no `part` column."""
    if path.suffix.lower() in TABLE_SUFFIXES:
        return _read_table(path, unlabelled)
    return Parts.from_parts([(staff.name, staff.notes) for staff in read_staves(path)])


def write_parts(parts: Parts, path: Path) -> None:
    if path.suffix.lower() in MIDI_SUFFIXES:
        write_midi(parts, path)
    elif path.suffix.lower() in MUSICXML_SUFFIXES:
        write_musicxml(parts, path)
    else:
        _write_table(parts, path)


def _read_table(path: Path, unlabelled: bool) -> Parts:
    notes_by_part = defaultdict(list)
    first_spellings: dict[str, str] = {}
    pitches = []
    for row in read_records(path, _COLUMNS, ["part"], _OTHER_NAMES):
        onset, offset, pitch = _read_note(row)
        name = row.cells[3]
        if not name and not unlabelled:
            raise row.error(f"the note has no part. Expected: {', '.join(_COLUMNS)}, part.")
        name = first_spellings.setdefault(name_key(name), name)
        notes_by_part[name].append((onset, offset, pitch))
        pitches.append(pitch)
    if pitches and np.median(pitches) < _LOWEST_USUAL_PITCH:
        raise InputError(f"{path}: its pitches are too low to hear. Name its columns in a header: {_HEADER}.")
    return Parts.from_parts([(name, np.array(notes_by_part[name])) for name in sorted(notes_by_part)])


def _read_note(row: Row) -> tuple[float, float, float]:
    onset = row.number(0)
    offset = row.number(1)
    pitch = _read_pitch(row)
    if not 0 <= onset <= offset <= _MAX_SECONDS:
        raise row.error(f"a note cannot last from {onset:g} s to {offset:g} s. Give times in seconds.")
    if not 0 <= pitch <= 127:
        raise row.error(f"the pitch {pitch:g} is no MIDI note number, from 0 to 127.")
    return onset, offset, pitch


def _read_pitch(row: Row) -> float:
    """A MIDI number, or a name such as C#4, where C4 is 60."""
    named = re.fullmatch(r"([a-g])(#|♯|b|♭|)(-1|\d)", name_key(row.cell(2)))
    if not named:
        return row.number(2)
    letter, accidental, octave = named.groups()
    return 12 * (int(octave) + 1) + STEPS[letter.upper()] + _ACCIDENTALS[accidental]


def _write_table(parts: Parts, path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow([*_COLUMNS, "part"])
        for (onset, offset, pitch), label in zip(parts.notes.tolist(), parts.labels, strict=True):
            writer.writerow([f"{onset:.3f}", f"{offset:.3f}", int(pitch), label + 1])
