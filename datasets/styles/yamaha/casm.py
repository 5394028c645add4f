"""The CASM chunk: for each section and source channel, when it plays and how it follows chords."""

from dataclasses import dataclass, replace
from typing import Literal

from bench.datasets.styles.yamaha.chunks import StyleFormatError, walk

Table = Literal["none", "melody", "chord"]

SUB_RHYTHM, RHYTHM, BASS = 8, 9, 10
CHORD_TYPES = 34
_MAJOR_SEVENTH = 2
_GUITAR_RULE = 2
_SHORTEST = {b"Ctab": 26, b"Ctb2": 40, b"Cntt": 2}


@dataclass(frozen=True)
class Transposition:
    moves_with_root: bool
    """Otherwise a note stays near its written pitch."""
    table: Table
    highest_root: int = 6
    """Above this root, from C = 0, the pattern drops an octave."""
    lowest: int = 0
    highest: int = 127


@dataclass(frozen=True)
class Rule:
    part: int
    transpositions: tuple[Transposition, ...]
    """For the notes below `middle`, within it and above it."""
    middle: tuple[int, int] = (0, 127)
    roots: int = (1 << 12) - 1
    """Bit n is set if the channel plays on root n."""
    types: int = (1 << CHORD_TYPES) - 1
    source_root: int = 0
    source_type: int = _MAJOR_SEVENTH

    def plays_on(self, root: int, chord_type: int) -> bool:
        return bool(self.roots >> root & 1 and self.types >> chord_type & 1)

    def transposition(self, pitch: int) -> Transposition:
        limits_passed = int(pitch >= self.middle[0]) + int(pitch > self.middle[1])
        return self.transpositions[limits_passed]


def default_rule(channel: int) -> Rule | None:
    """Where a file has no table, channels 8 to 15 are the parts themselves."""
    if channel < SUB_RHYTHM:
        return None
    if channel <= RHYTHM:
        return Rule(channel, (Transposition(False, "none"),) * 3)
    if channel in (11, 12, 13):
        return Rule(channel, (Transposition(False, "chord"),) * 3)
    return Rule(channel, (Transposition(True, "melody"),) * 3)


def read_casm(content: bytes) -> dict[str, dict[int, Rule]]:
    """Rules by section, then by source channel."""
    sections: dict[str, dict[int, Rule]] = {}
    for segment_tag, segment in walk(content):
        if segment_tag != b"CSEG":
            continue
        rules: dict[int, Rule] = {}
        for tag, data in walk(segment):
            if len(data) < _SHORTEST.get(tag, 0):
                raise StyleFormatError(f"is damaged: a {tag.decode()} table has only {len(data)} bytes")
            if tag == b"Sdec":
                for name in data.decode("latin-1").split(","):
                    sections[name.strip("\0 ")] = rules
            elif tag in (b"Ctab", b"Ctb2"):
                rules[data[0]] = _read_rule(data, is_sff2=tag == b"Ctb2")
            elif tag == b"Cntt" and data[0] in rules:
                block = replace(rules[data[0]].transpositions[0], table=_table(data[1]))
                rules[data[0]] = replace(rules[data[0]], transpositions=(block,) * 3)
    return sections


def _read_rule(data: bytes, *, is_sff2: bool) -> Rule:
    if is_sff2:
        starts = (22, 28, 34)
        middle = (data[20], data[21])
    else:  # SFF1 has one transposition for all notes.
        starts = (20, 20, 20)
        middle = (0, 127)
    return Rule(
        part=data[9],
        transpositions=tuple(_read_transposition(data[start : start + 6]) for start in starts),
        middle=middle,
        roots=int.from_bytes(data[11:13], "big"),
        types=int.from_bytes(data[13:18], "big"),
        source_root=data[18] % 12,
        source_type=data[19] if data[19] < CHORD_TYPES else _MAJOR_SEVENTH,
    )


def _read_transposition(block: bytes) -> Transposition:
    rule, table, highest_root, lowest, highest, _ = block
    kind = "chord" if rule == _GUITAR_RULE else _table(table)
    return Transposition(rule == 0, kind, highest_root, min(lowest, 127), min(highest, 127))


def _table(code: int) -> Table:
    """SFF1 and SFF2 agree on 0 to 2. The bass and minor-scale tables after them all keep passing notes."""
    number = code & 0x7F
    if number == 0:
        return "none"
    if number == 2:
        return "chord"
    return "melody"
