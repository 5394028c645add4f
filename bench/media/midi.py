"""The one MIDI reader: every track's messages on one clock, with each note's release."""

import bisect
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
    """A message, with its time from the start of the file and the index of its track."""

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
    """The messages of all tracks in order of time. mido's own merge forgets the track of each message.

    Seconds add up from event to event or, with `by_tempo`, from one tempo to the next. The sums differ by
    under a nanosecond, but that decides how half a millisecond rounds, and so stored results' fingerprints.
    """
    merged = []
    tempo_changes = {}
    for track_index, track in enumerate(midi.tracks):
        tick = 0
        for message in track:
            tick += message.time
            merged.append((tick, track_index, message))
            if message.type == "set_tempo":
                tempo_changes[tick] = message.tempo
    merged.sort(key=lambda entry: entry[0])

    ticks = [tick for tick, _, _ in merged]
    if midi.ticks_per_beat < 0:
        times = _smpte_seconds(ticks, midi.ticks_per_beat)
    else:
        times = _metrical_seconds(ticks, midi.ticks_per_beat, tempo_changes, by_tempo)
    events = []
    for seconds, (tick, track_index, message) in zip(times, merged, strict=True):
        events.append(Event(tick, seconds, track_index, message))
    return events


def _smpte_seconds(ticks: Sequence[int], division: int) -> list[float]:
    """In SMPTE time the header's division gives frames a second and ticks a frame, whatever the tempo."""
    frames_per_second: float = -(division >> 8)
    if frames_per_second == 29:
        frames_per_second = 30000 / 1001
    ticks_per_frame = max(division & 0xFF, 1)
    ticks_per_second = ticks_per_frame * frames_per_second
    return [tick / ticks_per_second for tick in ticks]


def _metrical_seconds(
    ticks: Sequence[int], ticks_per_beat: int, tempo_changes: dict[int, int], by_tempo: bool
) -> list[float]:
    """The time of each tick. `tempo_changes` maps a tick to microseconds a beat."""
    tempo_by_tick = {0: DEFAULT_TEMPO} | tempo_changes
    tempo_ticks = sorted(tempo_by_tick)
    tempos = np.array([tempo_by_tick[tick] for tick in tempo_ticks])

    # Seconds are summed over the spans between knots, and interpolated within a span.
    knot_ticks = set(tempo_ticks)
    if by_tempo:
        knot_ticks.add(max(ticks, default=0) + 1)
    else:
        knot_ticks.update(ticks)
    knots = np.array(sorted(knot_ticks))
    span_tempos = tempos[np.searchsorted(tempo_ticks, knots[:-1], "right") - 1]
    # The two forms round differently, and stored fingerprints depend on each.
    seconds_per_beat = span_tempos / 1e6 if by_tempo else span_tempos * 1e-6
    span_seconds = np.diff(knots) * (seconds_per_beat / ticks_per_beat)
    knot_seconds = np.cumsum([0, *span_seconds])
    return np.interp(ticks, knots, knot_seconds).tolist()


def with_ends(events: Sequence[Event]) -> list[tuple[Event, Event]]:
    """Each event with its end: a note's release in its own track, and otherwise the last of the events.

    A note that is never released ends when its key is next struck, or its channel is silenced.
    """
    indices_by_key: dict[tuple[int, int, int], list[int]] = defaultdict(list)
    silences_by_channel: dict[int, list[int]] = defaultdict(list)
    for index, event in enumerate(events):
        message = event.message
        if message.type in ("note_on", "note_off"):
            indices_by_key[event.track, message.channel, message.note].append(index)
        elif message.type == "control_change" and message.control in _SILENCERS:
            silences_by_channel[message.channel].append(index)

    last = len(events) - 1
    ends = [last] * len(events)
    for (_, channel, _), indices in indices_by_key.items():
        unreleased = _unreleased(events, indices)
        held: deque[int] = deque()
        for index in indices:
            if index in unreleased:
                next_on_key = _first_after(index, indices, default=last)
                next_silence = _first_after(index, silences_by_channel[channel], default=last)
                ends[index] = min(next_on_key, next_silence)
            elif events[index].starts_note:
                held.append(index)
            elif held:
                ends[held.popleft()] = index
        if channel != DRUM_CHANNEL:
            repaired("MIDI note that is never released", len(unreleased))
    return [(event, events[end]) for event, end in zip(events, ends, strict=True)]


def _first_after(index: int, sorted_indices: Sequence[int], default: int) -> int:
    position = bisect.bisect(sorted_indices, index)
    if position < len(sorted_indices):
        return sorted_indices[position]
    return default


def _unreleased(events: Sequence[Event], indices: Sequence[int]) -> set[int]:
    """Of one key's events, the note-ons that are left over when each note-off cancels the latest one."""
    held = []
    for index in indices:
        if events[index].starts_note:
            held.append(index)
        elif held:
            held.pop()
    return set(held)
