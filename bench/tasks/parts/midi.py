"""MIDI files with one track a part."""

import contextlib
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import mido
import numpy as np

from bench.journal import note
from bench.media.midi import DEFAULT_TEMPO, DRUM_CHANNEL, Event, read_events, with_ends
from bench.tasks.parts.notes import Parts
from bench.tasks.parts.staff import Staff

_TICKS_PER_SECOND = 2000
_WRITTEN_VELOCITY = 80


def read_midi_staves(path: Path) -> list[Staff]:
    """One staff for each track and channel that plays pitched notes. A change of program stays within it."""
    tracks = defaultdict(list)
    for event in read_events(path, by_tempo=True):
        tracks[event.track].append(event)
    return [staff for _, events in sorted(tracks.items()) for staff in _track_staves(events)]


def write_midi(parts: Parts, path: Path) -> None:
    """One track a part, all at one velocity."""
    midi = mido.MidiFile(ticks_per_beat=_TICKS_PER_SECOND * DEFAULT_TEMPO // 10**6, charset="utf-8")
    channels = [channel for channel in range(16) if channel != DRUM_CHANNEL]
    for index, (name, notes) in enumerate(zip(parts.names, parts.each(), strict=True)):
        rows = np.rint(notes * [_TICKS_PER_SECOND, _TICKS_PER_SECOND, 1]).astype(int).tolist()
        events = [(onset, "note_on", pitch) for onset, _, pitch in rows]
        events += [(offset, "note_off", pitch) for _, offset, pitch in rows]
        track, previous = midi.add_track(name), 0
        fields = {"channel": channels[index % len(channels)], "velocity": _WRITTEN_VELOCITY}
        for tick, kind, pitch in sorted(events):
            track.append(mido.Message(kind, note=pitch, time=tick - previous, **fields))
            previous = tick
    midi.save(path)


def _track_name(events: Sequence[Event]) -> str:
    name = next((event.message.name for event in events if event.message.type == "track_name"), "")
    with contextlib.suppress(UnicodeError):  # MIDI declares no encoding, and mido assumes Latin-1.
        name = name.encode("latin-1").decode("utf-8")
    return name.strip("\0 ") or f"track {events[0].track + 1}"


def _track_staves(events: Sequence[Event]) -> list[Staff]:
    programs: dict[int, int] = {}
    name, notes, controls = _track_name(events), defaultdict(list), defaultdict(list)
    for event, end in with_ends(events):
        message = event.message
        if message.type == "program_change":
            programs[message.channel] = message.program
        elif message.type == "control_change":
            controls[message.channel].append((event.seconds, message.control, message.value))
        elif event.starts_note:
            program = programs.get(message.channel, 0)
            notes[message.channel].append(
                [event.seconds, end.seconds, message.note, message.velocity, program]
            )
    if notes.pop(DRUM_CHANNEL, None):
        note("left out the drums on MIDI channel 10")
    return [
        Staff(
            name if len(notes) == 1 else f"{name}, channel {channel + 1}",
            np.array(rows, float),
            np.array(controls[channel], float).reshape(-1, 3),
        )
        for channel, rows in sorted(notes.items())
    ]
