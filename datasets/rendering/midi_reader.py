"""MIDI files as tracks."""

import re
from collections import defaultdict
from pathlib import Path

import numpy as np

from bench.datasets.rendering.tracks import PITCH_BEND, Track, note_array
from bench.media.midi import DRUM_CHANNEL, read_events, with_ends

_BANK_SELECT = (0, 32)
# GS and XG files keep further drum kits on any channel, and often only the track's name says so.
_DRUM_NAME = re.compile(r"^(?!.*(steel|organ)).*(drum|\bdr\b|\bperc|hi-?hat|tambourine)", re.IGNORECASE)


def read_midi(path: Path) -> list[Track]:
    """One track for each MIDI track, channel and program that plays notes."""
    names: dict[int, str] = {}
    programs: dict[tuple[int | None, int], int] = {}
    notes, controls = defaultdict(list), defaultdict(list)
    for event, end in with_ends(read_events(path)):
        _, time, track, message = event
        if message.type == "track_name":
            names.setdefault(track, message.name.strip())
        elif message.type == "program_change":
            programs[track, message.channel] = programs[None, message.channel] = message.program
        elif message.type == "control_change" and message.control not in _BANK_SELECT:
            controls[message.channel].append((track, time, message.control, message.value))
        elif message.type == "pitchwheel":
            controls[message.channel].append((track, time, PITCH_BEND, message.pitch))
        elif event.starts_note:
            program = programs.get((track, message.channel), programs.get((None, message.channel), 0))
            notes[track, message.channel, program].append([time, end.seconds, message.note, message.velocity])
    tracks = []
    for (track, channel, program), played in sorted(notes.items()):
        name = names.get(track, "")
        # Instruments that share a channel keep their own controllers. Those of a silent track reach all.
        others = {other for other, shared, _ in notes if shared == channel} - {track}
        own = np.array([row[1:] for row in controls[channel] if row[0] not in others], float).reshape(-1, 3)
        is_drum = channel == DRUM_CHANNEL or bool(_DRUM_NAME.match(name) and program < 112)
        tracks.append(Track(name, program, is_drum, note_array(played), own))
    return tracks
