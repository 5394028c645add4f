"""MIDI files with one track a part."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

import mido
import numpy as np

from bench.annotations.text import decode_name
from bench.journal import note
from bench.media.midi import DEFAULT_TEMPO, DRUM_CHANNEL, Event, read_events, with_ends
from bench.media.midi_channels import voices
from bench.tasks.parts.notes import Parts
from bench.tasks.parts.staff import Staff

_TICKS_PER_SECOND = 2000
_WRITTEN_VELOCITY = 80


def read_midi_staves(path: Path) -> list[Staff]:
    """One staff for each track and channel that plays pitched notes. A change of program stays within it."""
    events = read_events(path, by_tempo=True)
    names, played = _track_names(events), voices(events)
    notes, controls = defaultdict(list), defaultdict(list)
    for index, (event, end) in enumerate(with_ends(events)):
        message = event.message
        if message.type == "control_change":
            controls[message.channel].append((event.track, event.seconds, message.control, message.value))
        elif event.starts_note and played[index].is_drum:
            note(f"left out the drums on MIDI channel {message.channel + 1}")
        elif event.starts_note:
            row = [event.seconds, end.seconds, message.note, message.velocity, played[index].program]
            notes[event.track, message.channel].append(row)
    staves, channel_counts = [], Counter(track for track, _ in notes)
    for (track, channel), rows in sorted(notes.items()):
        name = names.get(track) or f"track {track + 1}"
        name += f", channel {channel + 1}" * (channel_counts[track] > 1)
        own = [row[1:] for row in controls[channel] if row[0] == track or (row[0], channel) not in notes]
        staves.append(Staff(name, np.array(rows, float), np.array(own, float).reshape(-1, 3)))
    return staves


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


def _track_names(events: Sequence[Event]) -> dict[int, str]:
    """MIDI declares no encoding, and mido assumes Latin-1."""
    named = (event for event in reversed(events) if event.message.type == "track_name")
    return {event.track: decode_name(event.message.name.encode("latin-1")).strip("\0 ") for event in named}
