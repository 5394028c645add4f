"""MIDI files as tracks."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import mido
import numpy as np

from bench.datasets.rendering.tracks import DRUM_CHANNEL, PITCH_BEND, Track, note_array
from bench.midi_files import open_midi

_BANK_SELECT = (0, 32)
# GS and XG files keep further drum kits on any channel, and often only the track's name says so.
_DRUM_NAME = re.compile(r"^(?!.*(steel|organ)).*(drum|\bdr\b|\bperc|hi-?hat|tambourine)", re.IGNORECASE)


def read_midi(path: Path) -> list[Track]:
    """One track for each MIDI track, channel and program that plays notes."""
    events = list(_timed_events(open_midi(path)))
    names: dict[int, str] = {}
    programs: dict[tuple[int | None, int], int] = {}
    sounding = defaultdict(list)
    notes, controls = defaultdict(list), defaultdict(list)
    for time, track, event in events:
        if event.type == "track_name":
            names.setdefault(track, event.name.strip())
        elif event.type == "program_change":
            programs[track, event.channel] = programs[None, event.channel] = event.program
        elif event.type == "control_change" and event.control not in _BANK_SELECT:
            controls[event.channel].append((track, time, event.control, event.value))
        elif event.type == "pitchwheel":
            controls[event.channel].append((track, time, PITCH_BEND, event.pitch))
        elif event.type == "note_on" and event.velocity:
            program = programs.get((track, event.channel), programs.get((None, event.channel), 0))
            note = [time, events[-1][0], event.note, event.velocity]  # It lasts to the end unless released.
            notes[track, event.channel, program].append(note)
            sounding[track, event.channel, event.note].append(note)
        elif event.type in ("note_on", "note_off") and sounding[track, event.channel, event.note]:
            sounding[track, event.channel, event.note].pop(0)[1] = time
    tracks = []
    for (track, channel, program), played in sorted(notes.items()):
        name = names.get(track, "")
        # Instruments that share a channel keep their own controllers. Those of a silent track reach all.
        others = {other for other, shared, _ in notes if shared == channel} - {track}
        own = np.array([row[1:] for row in controls[channel] if row[0] not in others], float).reshape(-1, 3)
        is_drum = channel == DRUM_CHANNEL or bool(_DRUM_NAME.match(name) and program < 112)
        tracks.append(Track(name, program, is_drum, note_array(played), own))
    return tracks


def _timed_events(midi: mido.MidiFile) -> Iterator[tuple[float, int, mido.Message]]:
    """(seconds, track, message) in order of time."""
    ticked = []
    for index, track in enumerate(midi.tracks):
        ticks = np.cumsum([message.time for message in track]).tolist()
        ticked += [(tick, index, message) for tick, message in zip(ticks, track, strict=True)]
    seconds, last_tick, tempo = 0.0, 0, 500_000
    for tick, index, message in sorted(ticked, key=lambda event: event[0]):
        seconds += mido.tick2second(tick - last_tick, midi.ticks_per_beat, tempo)
        last_tick = tick
        if message.type == "set_tempo":
            tempo = message.tempo
        yield seconds, index, message
