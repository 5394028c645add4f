"""The one MIDI reader: every track's messages on one clock, with each note's release."""

import io
import itertools
from collections import defaultdict, deque
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import mido
import numpy as np

from bench.errors import InputError, describe

MAX_MIDI_BYTES = 32 << 20
DRUM_CHANNEL = 9
DEFAULT_TEMPO = 500_000
"""Microseconds a quarter note."""


class Event(NamedTuple):
    tick: int
    seconds: float
    track: int
    message: mido.Message

    @property
    def starts_note(self) -> bool:
        return self.message.type == "note_on" and self.message.velocity > 0


def read_events(path: Path, *, by_tempo: bool = False) -> list[Event]:
    """A file's events in order of time. Raises `InputError` unless its tracks share a clock in beats."""
    if path.is_file() and path.stat().st_size > MAX_MIDI_BYTES:
        raise InputError(f"{path} is larger than the limit of {MAX_MIDI_BYTES >> 20} MiB for MIDI.")
    try:
        midi = parse_midi(path.read_bytes())
    except (OSError, ValueError) as error:
        raise InputError(f"{path} is not readable MIDI ({error}). Replace the file.") from None
    if midi.type == 2 or midi.ticks_per_beat <= 0:
        raise InputError(f"{path} is MIDI of type 2 or in SMPTE time. Export it as type 1, timed in beats.")
    return timed_events(midi, by_tempo=by_tempo)


def parse_midi(content: bytes) -> mido.MidiFile:
    """Raises `ValueError` for damaged bytes."""
    try:
        return mido.MidiFile(file=io.BytesIO(content), clip=True)
    except Exception as error:  # mido raises whatever a damaged byte leads it to.
        raise ValueError(describe(error).rstrip(": ")) from None


def timed_events(midi: mido.MidiFile, *, by_tempo: bool = False) -> list[Event]:
    """Not mido's own merge, which forgets the track of each message.

    Seconds add up from event to event or, with `by_tempo`, from one tempo to the next. The sums differ by
    under a nanosecond, but that decides how half a millisecond rounds, and so stored results' fingerprints.
    """
    ticked = [
        (tick, index, message)
        for index, track in enumerate(midi.tracks)
        for tick, message in zip(itertools.accumulate(message.time for message in track), track, strict=True)
    ]
    ticked.sort(key=lambda event: event[0])
    ticks = [tick for tick, _, _ in ticked]
    tempos = {0: DEFAULT_TEMPO} | {tick: m.tempo for tick, _, m in ticked if m.type == "set_tempo"}
    knots = np.array(sorted({*tempos, *([max(ticks, default=0) + 1] if by_tempo else ticks)}))
    in_force = np.array(list(tempos.values()))[np.searchsorted(list(tempos), knots[:-1], "right") - 1]
    spans = np.diff(knots) * ((in_force / 1e6 if by_tempo else in_force * 1e-6) / midi.ticks_per_beat)
    seconds = np.interp(ticks, knots, np.cumsum([0, *spans])).tolist()
    return [Event(tick, time, *rest) for time, (tick, *rest) in zip(seconds, ticked, strict=True)]


def with_ends(events: Sequence[Event]) -> list[tuple[Event, Event]]:
    """Each event with its end: a note's release in its own track, and otherwise the last of the events."""
    ends = [events[-1] for _ in events]
    sounding: dict[tuple[int, int, int], deque[int]] = defaultdict(deque)
    for index, event in enumerate(events):
        if event.message.type in ("note_on", "note_off"):
            held = sounding[event.track, event.message.channel, event.message.note]
            if event.starts_note:
                held.append(index)
            elif held:
                ends[held.popleft()] = event
    return list(zip(events, ends, strict=True))
