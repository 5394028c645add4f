"""RWC Classical's MIDI files as scores with one staff a player."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from bench.cache import cached
from bench.tasks.parts.files import read_staves
from bench.tasks.parts.notes import Parts
from bench.tasks.parts.staff import OFFSET, ONSET, PROGRAM, Staff

CORPUS = "RWC Classical's MIDI"
_PIZZICATO = 45
_BOWED = (40, 41, 42, 43, 44, 48, 49)
_PAN = 10
_CENTRE = 64


@cached
def read_rwc_parts(path: Path) -> Parts:
    return Parts.from_parts([(staff.name, staff.notes) for staff in read_rwc_staves(path)], CORPUS)


def read_rwc_staves(path: Path) -> list[Staff]:
    return join_pizzicato(read_staves(path))


def join_pizzicato(staves: list[Staff]) -> list[Staff]:
    """RWC keeps plucked passages on tracks of their own. Give each back to the player who plucks it."""
    plucked = []
    bowed = []
    for index, staff in enumerate(staves):
        programs = staff.notes[:, PROGRAM]
        if (programs == _PIZZICATO).all():
            plucked.append(index)
        if programs[0] in _BOWED:
            bowed.append(index)
    if not bowed:
        return staves
    joined = list(staves)
    for plucked_index in plucked:
        extra = staves[plucked_index]
        number = re.search(r"\d+", extra.name)
        if number and len(plucked) == len(bowed) and 0 < int(number[0]) <= len(bowed):
            owner = bowed[int(number[0]) - 1]
        else:
            owner = min(bowed, key=lambda index: _mismatch(staves[index], extra))
        joined[owner] = replace(joined[owner], notes=np.vstack([joined[owner].notes, extra.notes]))
    return [staff for index, staff in enumerate(joined) if index not in plucked]


def _mismatch(player: Staff, plucked: Staff) -> tuple[float, float]:
    """The owner is not bowing meanwhile, and is panned to the same place."""
    onsets = plucked.notes[:, ONSET, None]
    is_busy = ((player.notes[:, ONSET] <= onsets + 0.05) & (onsets < player.notes[:, OFFSET])).any(axis=1)
    return round(float(is_busy.mean()), 1), abs(_first_pan(player) - _first_pan(plucked))


def _first_pan(staff: Staff) -> float:
    pans = staff.controls[staff.controls[:, 1] == _PAN, 2]
    if len(pans) == 0:
        return _CENTRE
    return float(pans[0])
