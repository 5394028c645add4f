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
    track_names = _track_names(events)
    event_voices = voices(events)
    notes = defaultdict(list)  # By track and channel.
    controls = defaultdict(list)  # By channel.
    for index, (event, end) in enumerate(with_ends(events)):
        message = event.message
        if message.type == "control_change":
            controls[message.channel].append(event)
        elif event.starts_note and event_voices[index].is_drum:
            note(f"left out the drums on MIDI channel {message.channel + 1}")
        elif event.starts_note:
            row = [event.seconds, end.seconds, message.note, message.velocity, event_voices[index].program]
            notes[event.track, message.channel].append(row)

    channel_counts = Counter(track for track, _ in notes)
    staves = []
    for (track, channel), rows in sorted(notes.items()):
        name = track_names.get(track) or f"track {track + 1}"
        if channel_counts[track] > 1:
            name += f", channel {channel + 1}"
        control_rows = []
        for control in controls[channel]:
            # A track that has no notes on the channel controls all those that have.
            if control.track == track or (control.track, channel) not in notes:
                control_rows.append((control.seconds, control.message.control, control.message.value))
        staves.append(Staff(name, np.array(rows, float), np.array(control_rows, float).reshape(-1, 3)))
    return staves


def write_midi(parts: Parts, path: Path) -> None:
    """One track a part, all at one velocity."""
    midi = mido.MidiFile(ticks_per_beat=_TICKS_PER_SECOND * DEFAULT_TEMPO // 10**6, charset="utf-8")
    channels = [channel for channel in range(16) if channel != DRUM_CHANNEL]
    for index, (name, notes) in enumerate(zip(parts.names, parts.each(), strict=True)):
        track = midi.add_track(name)
        track.extend(_note_messages(notes, channels[index % len(channels)]))
    midi.save(path)


def _note_messages(notes: np.ndarray, channel: int) -> list[mido.Message]:
    """The messages that play (n, 3) notes, in order of time."""
    in_ticks = np.rint(notes * [_TICKS_PER_SECOND, _TICKS_PER_SECOND, 1]).astype(int)
    events = []
    for onset, offset, pitch in in_ticks.tolist():
        events.append((onset, "note_on", pitch))
        events.append((offset, "note_off", pitch))
    messages = []
    previous_tick = 0
    for tick, kind, pitch in sorted(events):
        delay = tick - previous_tick
        messages.append(
            mido.Message(kind, channel=channel, note=pitch, velocity=_WRITTEN_VELOCITY, time=delay)
        )
        previous_tick = tick
    return messages


def _track_names(events: Sequence[Event]) -> dict[int, str]:
    """The first name of each track that has one."""
    names = {}
    for event in events:
        if event.message.type == "track_name" and event.track not in names:
            # MIDI declares no encoding, and mido assumes Latin-1.
            name_bytes = event.message.name.encode("latin-1")
            names[event.track] = decode_name(name_bytes).strip("\0 ")
    return names
