"""Yamaha's voices and drum notes as General MIDI. Programs count from 0."""

from dataclasses import replace

import numpy as np

from bench.datasets.styles.yamaha.casm import BASS, RHYTHM, SUB_RHYTHM
from bench.datasets.styles.yamaha.style_file import Line

_MEGA_BANK, _EFFECTS_BANK, _GM_DRUM_BANK, _PERCUSSION_BANK, _DRUM_BANK = 8, 64, 120, 126, 127
_FIRST_NOISE = 96  # From here up a Mega Voice plays fret and strum noises.
_DEAD_NOTE_BEATS = 0.08
_MEGA_PROGRAMS = {
    **{0: 24, 1: 25, 2: 25, 3: 27, 4: 29, 5: 30, 6: 26},  # Guitars.
    **{16: 32, 17: 33, 18: 34, 19: 35, 20: 36},  # Basses.
    **{48: 48, 49: 48, 51: 52, 54: 52, 56: 61, 64: 56, 82: 66, 100: 53},  # Strings, choirs and winds.
}
_KITS = {8: 8, 16: 16, 17: 16, 24: 24, 25: 25, 26: 25, 27: 25, 32: 32, 40: 40, 41: 40, 48: 48, 56: 25, 57: 24}
_XG_DRUMS = {
    **{13: 41, 14: 41, 15: 75, 16: 39, 17: 73, 18: 73, 19: 37, 20: 37, 21: 76, 22: 81, 23: 77, 24: 76},
    **{25: 38, 26: 69, 27: 38, 28: 69, 29: 38, 30: 75, 31: 38, 32: 37, 33: 35, 34: 40},
    **{82: 70, 83: 54, 84: 81},
}
# The percussion kits give each hand drum a run of keys, one a stroke: (first key, General MIDI note).
_PERCUSSION_RUNS = (
    *((0, 39), (22, 62), (26, 63), (30, 64), (38, 60), (46, 61), (53, 66), (58, 65)),
    *((62, 56), (66, 73), (68, 54), (72, 70), (76, 69), (79, 81)),
)
_SOUND_EFFECT_KITS = range(0, 16)


def is_drum(line: Line) -> bool:
    """By the bank as well as the part: either can hold what the other does not suggest."""
    if line.bank in (_GM_DRUM_BANK, _PERCUSSION_BANK, _DRUM_BANK):
        return True
    return line.rule.part == RHYTHM or (line.rule.part == SUB_RHYTHM and line.bank is None)


def general_midi(line: Line) -> Line:
    """The line with General MIDI's program and notes, less the sound effects that have no counterpart."""
    if line.bank == _EFFECTS_BANK or (line.bank == _PERCUSSION_BANK and line.program in _SOUND_EFFECT_KITS):
        return replace(line, notes=line.notes[:0])
    if is_drum(line):
        notes = line.notes.copy()
        notes[:, 2] = [_drum_note(line.bank, int(pitch)) for pitch in notes[:, 2]]
        kit = 0 if line.bank == _PERCUSSION_BANK else _KITS.get(line.program, 0)
        return replace(line, program=kit, notes=notes[(notes[:, 2] >= 35) & (notes[:, 2] <= 81)])
    return _plain_voice(line) if line.bank == _MEGA_BANK else line


def _drum_note(bank: int | None, pitch: int) -> int:
    if bank == _PERCUSSION_BANK:
        return next(note for first, note in reversed(_PERCUSSION_RUNS) if pitch >= first)
    return _XG_DRUMS.get(pitch, pitch)


def _plain_voice(line: Line) -> Line:
    """In a Mega Voice, velocity picks the articulation: open notes from soft to hard, dead notes, others."""
    program = _MEGA_PROGRAMS.get(line.program, 33 if line.rule.part == BASS else 48)
    notes = line.notes[line.notes[:, 2] < _FIRST_NOISE].copy()
    hardest, last_dead = (80, 120) if 32 <= program < 40 else (60, 75) if 24 <= program < 32 else (60, 60)
    velocity = notes[:, 3]
    is_dead = (velocity > hardest) & (velocity <= last_dead)
    notes[is_dead, 1] = np.minimum(notes[is_dead, 1], notes[is_dead, 0] + _DEAD_NOTE_BEATS)
    notes[:, 3] = np.where(
        velocity <= hardest, np.round(45 + 60 * velocity / hardest), np.where(is_dead, 60, 80)
    )
    return replace(line, program=program, notes=notes)
