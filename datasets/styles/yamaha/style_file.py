"""Reads SFF1 and SFF2 files into sections of notes."""

import copy
import itertools
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import mido
import numpy as np

from bench.datasets.rendering.tracks import PITCH_BEND, note_array
from bench.datasets.styles.yamaha.casm import Rule, default_rule, read_casm
from bench.datasets.styles.yamaha.chunks import StyleFormatError, walk
from bench.errors import InputError
from bench.journal import journalled, muted, note
from bench.media.midi import DEFAULT_TEMPO, Event, parse_midi, timed_events, with_ends

MAX_STYLE_BYTES = 64 << 20
MAX_MIDI_BYTES = 2 << 20
TEMPO_RANGE = (20.0, 500.0)
MOST_BEATS_PER_BAR = 16
MAINS = ("Main A", "Main B", "Main C", "Main D")
FILLS = {main: f"Fill In {main[-1] * 2}" for main in MAINS}
_TOO_MANY_TICKS = 1 << 40
_SECTION_KINDS = ("Main ", "Fill In ", "Intro ", "Ending ")
_BANK, _DATA_ENTRY, _VOLUME, _EXPRESSION, _BANK_LSB, _SUSTAIN = 0, 6, 7, 11, 32, 64
_PARAMETER_LOW, _PARAMETER_HIGH = (98, 100), (99, 101)


@dataclass(frozen=True)
class Line:
    """What one source channel plays with one voice, as written."""

    channel: int
    bank: int | None
    bank_lsb: int
    program: int
    rule: Rule
    notes: np.ndarray
    """(n, 4) start and end in beats from the section's marker, pitch and velocity."""
    controls: np.ndarray
    """(m, 3) beat, controller and value. The first rows hold the levels that the section starts with."""


@dataclass(frozen=True)
class Section:
    bars: int
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class StyleFile:
    tempo: float
    beats_per_bar: int
    sections: dict[str, Section]
    """The Main variations and the fills, by their markers."""


@dataclass
class _Channel:
    bank: int | None = None
    bank_lsb: int = 0
    program: int = 0
    bend_range: int = 2
    parameter: dict[int, int] = field(default_factory=dict)
    levels: dict[int, float] = field(
        default_factory=lambda: {_VOLUME: 100, _EXPRESSION: 127, _SUSTAIN: 0, PITCH_BEND: 0}
    )

    def apply(self, message: mido.Message) -> int | None:
        """Follow a message. Gives the controller in `levels` that it set, if any."""
        if message.type == "program_change":
            self.program = message.program
        elif message.type == "pitchwheel":
            self.levels[PITCH_BEND] = min(max(message.pitch * self.bend_range // 2, -8192), 8191)
            return PITCH_BEND
        elif message.type != "control_change":
            return None
        elif message.control in self.levels:
            self.levels[message.control] = message.value
            return int(message.control)
        elif message.control == _BANK:
            self.bank = message.value
        elif message.control == _BANK_LSB:
            self.bank_lsb = message.value
        elif message.control in _PARAMETER_LOW + _PARAMETER_HIGH:
            self.parameter[message.control in _PARAMETER_HIGH] = (message.control < 100) << 7 | message.value
        elif message.control == _DATA_ENTRY and self.parameter == {0: 0, 1: 0}:
            self.bend_range = message.value
        return None


def read_style(path: Path) -> StyleFile:
    """Raises `InputError` for a file that is truncated, damaged or of another kind."""
    try:
        if path.stat().st_size > MAX_STYLE_BYTES:
            raise StyleFormatError(f"is larger than the limit of {MAX_STYLE_BYTES >> 20} MiB for a style")
        with muted(), journalled() as repairs:
            style = parse_style(path.read_bytes())
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    except StyleFormatError as error:
        raise InputError(f"{path} {error}. Copy it again from its source, or remove it.") from None
    for text in repairs.notes:
        note(f"{path.name}: {text}")
    return style


def parse_style(data: bytes) -> StyleFile:
    """Raises `StyleFormatError`."""
    if not data.startswith(b"MThd"):
        raise StyleFormatError("is not a Yamaha style: it does not start as a MIDI file does")
    chunks = list(walk(data))
    events, ticks_per_quarter = _read_events(chunks)
    starts = []
    names = []
    for index, event in enumerate(events):
        if event.message.type == "marker" and event.message.text.startswith(_SECTION_KINDS):
            starts.append(index)
            names.append(event.message.text.strip("\0 "))
    if not set(names) & set(MAINS):
        raise StyleFormatError("is a MIDI file but not a Yamaha style: it has no 'Main A' to 'Main D' marker")
    tempo, beats_per_bar, quarters_per_beat = _read_time(events, events[starts[0]].tick)
    setup = _channels_after(events[: starts[0]])
    rules = _read_rules(chunks)
    ticks_per_beat = ticks_per_quarter * quarters_per_beat
    sections = {}
    for name, (start, end) in zip(names, itertools.pairwise([*starts, len(events) - 1]), strict=True):
        if name not in sections and (name in MAINS or name in FILLS.values()):
            length = (events[end].tick - events[start].tick) / ticks_per_beat
            # A file's last section can stop short of its bar line, or just past it.
            bars = max(int(np.ceil(length / beats_per_bar - 0.1)), 1)
            lines = _read_lines(
                events[start : end + 1], ticks_per_beat, copy.deepcopy(setup), rules.get(name)
            )
            sections[name] = Section(bars, lines)
    return StyleFile(tempo, beats_per_bar, sections)


def _channels_after(events: Sequence[Event]) -> list[_Channel]:
    channels = [_Channel() for _ in range(16)]
    for event in events:
        message = event.message
        if not message.is_meta and hasattr(message, "channel"):
            channels[message.channel].apply(message)
    return channels


def _read_rules(chunks: Sequence[tuple[bytes, bytes]]) -> dict[str, dict[int, Rule]]:
    for tag, content in chunks:
        if tag == b"CASM":
            return read_casm(content)
    return {}


def _read_events(chunks: Sequence[tuple[bytes, bytes]]) -> tuple[list[Event], int]:
    """The events in order of time, and the ticks in a quarter note."""
    parts = [(tag, content) for tag, content in chunks if tag in (b"MThd", b"MTrk")]
    if len(parts) < 2:
        raise StyleFormatError("is cut short: it has no MIDI track")
    data = b"".join(tag + len(content).to_bytes(4, "big") + content for tag, content in parts)
    if len(data) > MAX_MIDI_BYTES:
        raise StyleFormatError(f"has more MIDI data than the limit of {MAX_MIDI_BYTES >> 20} MiB for a style")
    try:
        midi = parse_midi(data)
    except ValueError as error:
        raise StyleFormatError(f"holds damaged MIDI ({error})") from None
    if midi.ticks_per_beat <= 0 or any(_is_endless(track) for track in midi.tracks):
        raise StyleFormatError("holds damaged MIDI (its times cannot be counted in beats)")
    return timed_events(midi), midi.ticks_per_beat


def _is_endless(track: mido.MidiTrack) -> bool:
    return sum(message.time for message in track) >= _TOO_MANY_TICKS


def _read_time(events: Sequence[Event], first_section: int) -> tuple[float, int, float]:
    """Tempo, beats in a bar and quarter notes in a beat, as the first section finds them."""
    microseconds = DEFAULT_TEMPO
    numerator, denominator = 4, 4
    for event in events:
        if event.tick > first_section:
            break
        message = event.message
        if message.type == "set_tempo":
            microseconds = message.tempo
        elif message.type == "time_signature":
            numerator, denominator = message.numerator, message.denominator
    quarters_per_beat = 1.0 if 4 * numerator % denominator == 0 else 4 / denominator
    beats_per_bar = round(4 * numerator / denominator / quarters_per_beat)
    tempo = 6e7 / max(microseconds, 1) / quarters_per_beat
    if not 1 <= beats_per_bar <= MOST_BEATS_PER_BAR or denominator > 32:
        raise StyleFormatError(f"is damaged: it states a metre of {numerator}/{denominator:.0f}")
    if not TEMPO_RANGE[0] <= tempo <= TEMPO_RANGE[1]:
        raise StyleFormatError(f"is damaged: it states a tempo of {tempo:.0f}")
    return round(tempo, 2), beats_per_bar, quarters_per_beat


def _read_lines(
    events: Sequence[Event], ticks_per_beat: float, channels: list[_Channel], rules: dict[int, Rule] | None
) -> tuple[Line, ...]:
    """One section's lines. A channel that has no rule is not played, and is left out."""
    controls = []
    for channel in channels:
        controls.append([(0.0, control, level) for control, level in channel.levels.items()])
    notes = defaultdict(list)
    for event, end in with_ends(events):
        message = event.message
        if message.is_meta or not hasattr(message, "channel"):
            continue
        channel = channels[message.channel]
        beat = (event.tick - events[0].tick) / ticks_per_beat
        if event.starts_note:
            end_beat = (end.tick - events[0].tick) / ticks_per_beat
            voice = (message.channel, channel.bank, channel.bank_lsb, channel.program)
            notes[voice].append([beat, end_beat, message.note, message.velocity])
            continue
        control = channel.apply(message)
        if control is not None:
            controls[message.channel].append((beat, control, channel.levels[control]))

    lines = []
    for (number, bank, bank_lsb, program), played in notes.items():
        rule = default_rule(number) if rules is None else rules.get(number)
        if rule:
            moves = np.array(controls[number], float)
            lines.append(Line(number, bank, bank_lsb, program, rule, note_array(played), moves))
    return tuple(lines)
