"""MIDI files as tracks."""

import re
from collections import defaultdict
from pathlib import Path

import numpy as np

from bench.datasets.rendering.tracks import PITCH_BEND, Track, note_array
from bench.media.midi import read_events, with_ends
from bench.media.midi_channels import voices

_BANK_SELECT = (0, 32)
# GS and XG files keep further drum kits on any channel, and often only the track's name says so.
_DRUM_NAME = re.compile(r"^(?!.*(steel|organ)).*(drum|\bdr\b|\bperc|hi-?hat|tambourine)", re.IGNORECASE)


def read_midi(path: Path) -> list[Track]:
    """One track for each MIDI track, channel and program that plays notes."""
    names: dict[int, str] = {}
    events = read_events(path)
    played_by = voices(events)
    notes, controls = defaultdict(list), defaultdict(list)
    for index, (event, end) in enumerate(with_ends(events)):
        _, time, track, message = event
        if message.type == "track_name":
            names.setdefault(track, message.name.strip())
        elif message.type == "control_change" and message.control not in _BANK_SELECT:
            controls[message.channel].append((track, time, message.control, message.value))
        elif message.type == "pitchwheel":
            controls[message.channel].append((track, time, PITCH_BEND, message.pitch))
        elif event.starts_note:
            row = [time, end.seconds, message.note, message.velocity]
            notes[track, message.channel, played_by[index]].append(row)
    tracks = []
    for (track, channel, (program, is_kit)), played in sorted(notes.items()):
        name = names.get(track, "")
        # Instruments that share a channel keep their own controllers. Those of a silent track reach all.
        others = {other for other, shared, _ in notes if shared == channel} - {track}
        own = np.array([row[1:] for row in controls[channel] if row[0] not in others], float).reshape(-1, 3)
        is_drum = is_kit or bool(_DRUM_NAME.match(name) and program < 112)
        tracks.append(Track(name, program, is_drum, note_array(played), own))
    return tracks
