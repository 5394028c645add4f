"""Moves written notes from their source chord to the chord that is played."""

import functools
from typing import NamedTuple

from bench.annotations.harte import chord_module
from bench.datasets.styles.yamaha.casm import BASS, Rule, Table

# Yamaha's 34 chord types, as the semitones that serve as third, fifth and, if there is one, seventh or sixth.
_TONES = (
    (4, 7), (4, 7, 9), (4, 7, 11), (4, 7, 11), (4, 7), (4, 7, 11), (4, 7, 9), (4, 8),
    (3, 7), (3, 7, 9), (3, 7, 10), (3, 6, 10), (3, 7), (3, 7, 10), (3, 7, 10), (3, 7, 11), (3, 7, 11),
    (3, 6), (3, 6, 9), (4, 7, 10), (5, 7, 10), (4, 6, 10),
    (4, 7, 10), (4, 7, 10), (4, 7, 10), (4, 7, 10), (4, 7, 10), (4, 7, 10),
    (4, 8, 11), (4, 8, 10), (0, 12), (7, 7), (5, 7), (2, 7),
)  # fmt: skip
_TYPES = {
    "maj": 0, "maj6": 1, "maj7": 2, "aug": 7, "min": 8, "min6": 9, "min7": 10, "hdim7": 11,
    "dim": 17, "dim7": 18, "7": 19, "sus4": 32, "sus2": 33,
}  # fmt: skip


class Chord(NamedTuple):
    root: int
    type: int
    bass: int = 0
    """Semitones above the root."""


@functools.cache
def yamaha_chord(label: str) -> Chord:
    """From a Harte label of one of the composer's qualities."""
    root, quality, _, bass = chord_module().split(label)
    degree = chord_module().scale_degree_to_semitone(bass)
    return Chord(chord_module().pitch_class_to_semitone(root), _TYPES[quality], degree)


def follow(rule: Rule, pitch: int, chord: Chord) -> int:
    """The pitch that a written note sounds at on a chord."""
    how = rule.transposition(pitch)
    if how.table == "none" and not how.moves_with_root:
        return pitch
    written = (pitch - rule.source_root) % 12
    interval = _convert(written, rule.source_type, chord.type, how.table)
    if rule.part == BASS and written == 0 and chord.bass:
        interval = chord.bass
    shift = chord.root - rule.source_root + interval - written
    if how.moves_with_root:
        moved = pitch + shift - 12 * (chord.root > how.highest_root)
    else:
        moved = pitch + (shift + 6) % 12 - 6
    if moved > how.highest:
        moved = how.highest - (how.highest - moved) % 12
    return moved if moved >= how.lowest else how.lowest + (moved - how.lowest) % 12


def _convert(interval: int, source_type: int, target_type: int, table: Table) -> int:
    """Chord tones keep their function. Other notes stay in a melody, and join the nearest tone in a chord."""
    source, target = (0, *_TONES[source_type]), (0, *_TONES[target_type])
    if table == "none":
        return interval
    if interval in source[: len(target)]:
        return target[source.index(interval)]
    if table == "chord":
        return min((12, *reversed(target)), key=lambda tone: abs(tone - interval))
    is_minor = target[1] == 3
    return interval - 1 if is_minor and interval in (4, 11) and interval not in target else interval
