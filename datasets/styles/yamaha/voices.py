"""Yamaha's voices and drum notes as General MIDI. Programs count from 0."""

from dataclasses import replace

import numpy as np

from bench.datasets.styles.yamaha.casm import BASS, RHYTHM, SUB_RHYTHM
from bench.datasets.styles.yamaha.style_file import Line

_ARTICULATED_BANK, _EFFECTS_BANK, _GM_DRUM_BANK, _PERCUSSION_BANK, _DRUM_BANK = 8, 64, 120, 126, 127
_EXPANSION_BANKS = (62, 63)
_FIRST_SUPER_ARTICULATION = 32  # Of bank 8's LSB. Below it are the Mega Voices.
_FIRST_NOISE = 96  # From here up a Mega Voice plays fret and strum noises.
_DEAD_NOTE_BEATS = 0.08
_ARTICULATED_PROGRAMS = {
    0: 24, 1: 25, 2: 25, 3: 27, 4: 29, 5: 30, 6: 26,  # Guitars.
    16: 32, 17: 33, 18: 34, 19: 35, 20: 36,  # Basses.
    29: 16, 112: 6, 113: 18,  # Organs and the harpsichord.
    48: 48, 49: 48, 51: 52, 52: 52, 54: 52, 55: 52, 100: 53, 101: 53, 105: 53, 106: 53,  # Strings, choirs.
    56: 61, 64: 56, 68: 68, 70: 70, 73: 73, 92: 71, 104: 22,  # Winds.
    80: 66, 81: 67, 82: 66, 83: 65, 84: 64,  # Saxophones.
}  # fmt: skip
# By part: a bass, a guitar and a piano for the chords, and strings for the pad. Phrases take the piano.
_ROLE_PROGRAMS = {BASS: 33, 11: 27, 12: 0, 13: 48}
_KITS = {8: 8, 16: 16, 17: 16, 24: 24, 25: 25, 26: 25, 27: 25, 32: 32, 40: 40, 41: 40, 48: 48, 56: 25, 57: 24}
_XG_DRUMS = {
    13: 41, 14: 41, 15: 75, 16: 39, 17: 73, 18: 73, 19: 37, 20: 37, 21: 76, 22: 81, 23: 77, 24: 76,
    25: 38, 26: 69, 27: 38, 28: 69, 29: 38, 30: 75, 31: 38, 32: 37, 33: 35, 34: 40,
    82: 70, 83: 54, 84: 81,
}  # fmt: skip
# The Latin kits give each instrument a run of keys, one a stroke: (first key, General MIDI note or 0).
_LATIN_RUNS = (
    (0, 0), (13, 35), (14, 38), (15, 37), (16, 75), (18, 39), (20, 37), (21, 75),  # Cajon to castanet.
    (22, 62), (24, 63), (25, 62), (26, 63), (27, 62), (29, 64),  # Congas.
    (36, 60), (42, 61), (48, 66), (54, 65),  # Bongos and timbales.
    (60, 56), (64, 73), (68, 54), (72, 70), (74, 69), (75, 79), (76, 78),  # Cowbells to cuica.
    (77, 56), (79, 69), (81, 80), (82, 81), (85, 0),  # Cowbells, shekere, triangle and wind chime.
)  # fmt: skip
_LATIN_KITS = (40, 43)  # Cuban and Pop Latin.
_SOUND_EFFECT_KITS = (*range(16), *range(108, 128))  # Noises, and vocal effects.
_HAND_DRUMS = (64, 63, 61, 60)  # From low to high.


def is_drum(line: Line) -> bool:
    """By the bank as well as the part: either can hold what the other does not suggest."""
    if line.bank in (_GM_DRUM_BANK, _PERCUSSION_BANK, _DRUM_BANK):
        return True
    is_kit = line.bank is None or line.bank in _EXPANSION_BANKS
    return line.rule.part == RHYTHM or (line.rule.part == SUB_RHYTHM and is_kit)


def is_unknown(line: Line) -> bool:
    """Whether its instrument, or its kit's layout, has to be guessed."""
    if line.bank == _PERCUSSION_BANK:
        return line.program not in (*_LATIN_KITS, *_SOUND_EFFECT_KITS)
    if line.bank == _ARTICULATED_BANK:
        return line.program not in _ARTICULATED_PROGRAMS
    return line.bank in _EXPANSION_BANKS


def general_midi(line: Line) -> Line:
    """The line with General MIDI's program and notes, less the sound effects that have no counterpart."""
    if line.bank == _EFFECTS_BANK or (line.bank == _PERCUSSION_BANK and line.program in _SOUND_EFFECT_KITS):
        return replace(line, notes=line.notes[:0])
    if is_drum(line):
        notes = line.notes.copy()
        notes[:, 2] = [_drum_note(line, int(pitch)) for pitch in notes[:, 2]]
        kit = 0 if line.bank == _PERCUSSION_BANK or is_unknown(line) else _KITS.get(line.program, 0)
        return replace(line, program=kit, notes=notes[(notes[:, 2] >= 35) & (notes[:, 2] <= 81)])
    if is_unknown(line):
        line = replace(line, program=_ROLE_PROGRAMS.get(line.rule.part, 0))
    elif line.bank == _ARTICULATED_BANK:
        line = replace(line, program=_ARTICULATED_PROGRAMS[line.program])
    is_mega = line.bank == _ARTICULATED_BANK and line.bank_lsb < _FIRST_SUPER_ARTICULATION
    return _without_articulations(line) if is_mega else line


def _drum_note(line: Line, pitch: int) -> int:
    if line.bank != _PERCUSSION_BANK:
        return _XG_DRUMS.get(pitch, pitch)
    if line.program in _LATIN_KITS:
        for first, note in reversed(_LATIN_RUNS):
            if pitch >= first:
                return note
    return _HAND_DRUMS[min(max(pitch // 12 - 2, 0), 3)]  # Such as the Arabic kit: its rhythm, at least.


def _without_articulations(line: Line) -> Line:
    """In a Mega Voice, velocity picks the articulation: open notes from soft to hard, dead notes, others."""
    notes = line.notes[line.notes[:, 2] < _FIRST_NOISE].copy()
    if 32 <= line.program < 40:  # Basses.
        hardest, last_dead = 80, 120
    elif 24 <= line.program < 32:  # Guitars.
        hardest, last_dead = 60, 75
    else:
        hardest, last_dead = 60, 60
    velocity = notes[:, 3]
    is_dead = (velocity > hardest) & (velocity <= last_dead)
    notes[is_dead, 1] = np.minimum(notes[is_dead, 1], notes[is_dead, 0] + _DEAD_NOTE_BEATS)
    notes[:, 3] = np.where(
        velocity <= hardest, np.round(45 + 60 * velocity / hardest), np.where(is_dead, 60, 80)
    )
    return replace(line, notes=notes)
