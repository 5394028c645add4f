"""MusicXML scores, through partitura."""

import io
import warnings
import zipfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np

from bench.errors import InputError, describe
from bench.journal import note
from bench.tasks.parts.staff import MAX_SCORE_BYTES, Staff

_DEFAULT_QUARTERS_A_MINUTE = 120.0
_VELOCITY = 90
# For parts that state no MIDI program. The first name that a part's name contains counts.
_PROGRAMS = {
    **{"violoncell": 42, "cello": 42, "violin": 40, "viola": 41, "contrabass": 43, "double bass": 43},
    **{"flute": 73, "oboe": 68, "clarinet": 71, "bassoon": 70, "sax": 65},
    **{"trumpet": 56, "trombone": 57, "tuba": 58, "horn": 60, "guitar": 24, "organ": 19},
}


def read_musicxml_staves(path: Path) -> list[Staff]:
    """One staff for each part, at sounding pitch, with ties joined. Repeats are not taken."""
    import partitura

    try:
        document = _with_octaves_in_semitones(ElementTree.fromstring(_document(path)))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            parts = [
                part
                for part in partitura.load_musicxml(io.BytesIO(ElementTree.tostring(document))).parts
                if part.notes_tied
            ]
            declared = {entry.get("id"): entry for entry in document.iter("score-part")}
            seconds = _clock(parts)
            staves = [_staff(part, declared[part.id], seconds) for part in parts]
    except Exception as error:  # partitura raises whatever a fault in the score leads it to.
        raise InputError(f"{path} is not readable MusicXML ({describe(error)}). Export it again.") from None
    return [staff for staff in staves if len(staff.notes)]


def _document(path: Path) -> bytes:
    if not zipfile.is_zipfile(path):
        return path.read_bytes()
    with zipfile.ZipFile(path) as archive:

        def read(name: str) -> bytes:
            if archive.getinfo(name).file_size > MAX_SCORE_BYTES:
                raise InputError(f"it unpacks to more than {MAX_SCORE_BYTES >> 20} MiB")
            return archive.read(name)

        listed = ElementTree.fromstring(read("META-INF/container.xml")).findall(".//{*}rootfile")
        return read(listed[0].attrib["full-path"])


def _with_octaves_in_semitones(document: ElementTree.Element) -> ElementTree.Element:
    """partitura ignores `octave-change`, which a double bass or a piccolo needs."""
    for transpose in document.iter("transpose"):
        if (semitones := transpose.find("chromatic")) is not None:
            octaves = int(transpose.findtext("octave-change") or 0)
            semitones.text = str(round(float(semitones.text or 0)) + 12 * octaves)
    return document


def _quarters(part: Any, times: Any) -> np.ndarray:
    """From the start of the score, also where it begins with an upbeat."""
    return part.quarter_map(times) - part.quarter_map(part.first_point.t)


def _clock(parts: Sequence[Any]) -> Callable[[np.ndarray], np.ndarray]:
    """The function from quarter notes to seconds. A tempo mark in any part holds for all."""
    from partitura.score import Tempo
    from partitura.utils import to_quarter_tempo

    tempi = {
        float(_quarters(part, mark.start.t)): to_quarter_tempo(mark.unit or "q", mark.bpm)
        for part in parts
        for mark in part.iter_all(Tempo)
        if mark.bpm > 0
    }
    if not tempi:
        note(f"a score states no tempo, so it is taken at {_DEFAULT_QUARTERS_A_MINUTE:g} quarters a minute")
    tempi.setdefault(0.0, tempi[min(tempi)] if tempi else _DEFAULT_QUARTERS_A_MINUTE)
    end = max((float(_quarters(part, part.last_point.t)) for part in parts), default=0.0)
    knots = [*sorted(tempi), end + 1]
    spans = np.diff(knots) * [60 / tempi[knot] for knot in knots[:-1]]
    return lambda quarters: np.interp(quarters, knots, np.cumsum([0, *spans]))


def _staff(part: Any, entry: ElementTree.Element, seconds: Callable[[np.ndarray], np.ndarray]) -> Staff:
    from partitura.score import Transposition

    name = (part.part_name or part.id).strip()
    rows = np.array([(n.start.t, n.end_tied.t, n.midi_pitch) for n in part.notes_tied], float)
    if (rows[:, 1] <= rows[:, 0]).any():
        note("left out grace notes, which have no length")
        rows = rows[rows[:, 1] > rows[:, 0]]
    shifts = np.zeros(len(rows))
    for change in part.iter_all(Transposition):
        shifts[rows[:, 0] >= change.start.t] = change.chromatic or 0
    stated = (entry.findtext(".//midi-program") or "").strip()
    named = next((program for word, program in _PROGRAMS.items() if word in name.lower()), 0)
    program = int(np.clip(int(stated) - 1, 0, 127)) if stated.isdecimal() else named
    times = [seconds(_quarters(part, rows[:, column])) for column in (0, 1)]
    return Staff(
        name, np.column_stack([*times, rows[:, 2] + shifts, np.tile([_VELOCITY, program], (len(rows), 1))])
    )
