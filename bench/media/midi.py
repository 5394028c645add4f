"""The one MIDI reader: every track's messages on one clock, with each note's release."""

import bisect
import itertools
from collections import defaultdict, deque
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import mido
import numpy as np

from bench.errors import InputError
from bench.journal import repaired
from bench.media.midi_bytes import parse_midi

MAX_MIDI_BYTES = 32 << 20
DRUM_CHANNEL = 9
DEFAULT_TEMPO = 500_000
"""Microseconds a quarter note."""
_SILENCERS = (120, 123)  # All sound off, and all notes off.


class Event(NamedTuple):
    tick: int
    seconds: float
    track: int
    message: mido.Message

    @property
    def starts_note(self) -> bool:
        return self.message.type == "note_on" and self.message.velocity > 0


def read_events(path: Path, *, by_tempo: bool = False) -> list[Event]:
    """A file's events in order of time. Raises `InputError` unless its tracks share a clock."""
    if path.is_file() and path.stat().st_size > MAX_MIDI_BYTES:
        raise InputError(f"{path} is larger than the limit of {MAX_MIDI_BYTES >> 20} MiB for MIDI.")
    try:
        midi = parse_midi(path.read_bytes())
    except (OSError, ValueError) as error:
        raise InputError(f"{path} is not readable MIDI ({error}). Replace the file.") from None
    if midi.type == 2 and len(midi.tracks) != 1:
        raise InputError(f"{path} is MIDI of type 2, whose tracks are separate pieces. Export it as type 1.")
    return timed_events(midi, by_tempo=by_tempo)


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
    if midi.ticks_per_beat < 0:  # SMPTE: frames a second and ticks a frame, whatever the tempo.
        frames, parts = -(midi.ticks_per_beat >> 8), max(midi.ticks_per_beat & 0xFF, 1)
        rate = parts * (30000 / 1001 if frames == 29 else frames)
        return [Event(tick, tick / rate, *rest) for tick, *rest in ticked]
    tempos = {0: DEFAULT_TEMPO} | {tick: m.tempo for tick, _, m in ticked if m.type == "set_tempo"}
    knots = np.array(sorted({*tempos, *([max(ticks, default=0) + 1] if by_tempo else ticks)}))
    in_force = np.array(list(tempos.values()))[np.searchsorted(list(tempos), knots[:-1], "right") - 1]
    spans = np.diff(knots) * ((in_force / 1e6 if by_tempo else in_force * 1e-6) / midi.ticks_per_beat)
    seconds = np.interp(ticks, knots, np.cumsum([0, *spans])).tolist()
    return [Event(tick, time, *rest) for time, (tick, *rest) in zip(seconds, ticked, strict=True)]


def with_ends(events: Sequence[Event]) -> list[tuple[Event, Event]]:
    """Each event with its end: a note's release in its own track, and otherwise the last of the events.

    A note that is never released ends when its key is next struck, or its channel is silenced.
    """
    ends = [events[-1] for _ in events]
    keys: dict[tuple[int, int, int], list[int]] = defaultdict(list)
    silences = defaultdict(list)
    for index, (_, _, track, message) in enumerate(events):
        if message.type in ("note_on", "note_off"):
            keys[track, message.channel, message.note].append(index)
        elif message.type == "control_change" and message.control in _SILENCERS:
            silences[message.channel].append(index)
    for (_, channel, _), indices in keys.items():
        unreleased = _unreleased(events, indices)
        held: deque[int] = deque()
        for index, following in zip(indices, [*indices[1:], len(events) - 1], strict=True):
            if index in unreleased:
                silenced = silences[channel][bisect.bisect(silences[channel], index) :][:1]
                ends[index] = events[min([following, *silenced])]
            elif events[index].starts_note:
                held.append(index)
            elif held:
                ends[held.popleft()] = events[index]
        if channel != DRUM_CHANNEL:
            repaired("MIDI note that is never released", len(unreleased))
    return list(zip(events, ends, strict=True))


def _unreleased(events: Sequence[Event], indices: Sequence[int]) -> set[int]:
    """Of one key's events, the strokes that are left when each release takes the latest."""
    held = []
    for index in indices:
        if events[index].starts_note:
            held.append(index)
        elif held:
            held.pop()
    return set(held)
