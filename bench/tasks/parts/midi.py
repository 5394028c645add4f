"""MIDI files with one track a part."""

import contextlib
from collections import defaultdict, deque
from collections.abc import Callable
from pathlib import Path

import mido
import numpy as np

from bench.journal import note
from bench.midi_files import open_midi
from bench.tasks.parts.notes import Parts
from bench.tasks.parts.staff import Staff

_DRUM_CHANNEL = 9
_DEFAULT_TEMPO = 500_000
_TICKS_PER_SECOND = 2000
_WRITTEN_VELOCITY = 80


def read_midi_staves(path: Path) -> list[Staff]:
    """One staff for each track and channel that plays pitched notes. A change of program stays within it."""
    midi = open_midi(path)
    ticks = [np.cumsum([message.time for message in track]) for track in midi.tracks]
    seconds = _clock(midi, ticks)
    return [
        staff
        for number, (track, own) in enumerate(zip(midi.tracks, ticks, strict=True), 1)
        for staff in _track_staves(track, seconds(own).tolist(), _track_name(track) or f"track {number}")
    ]


def write_midi(parts: Parts, path: Path) -> None:
    """One track a part, all at one velocity."""
    midi = mido.MidiFile(ticks_per_beat=_TICKS_PER_SECOND * _DEFAULT_TEMPO // 10**6, charset="utf-8")
    channels = [channel for channel in range(16) if channel != _DRUM_CHANNEL]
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


def _clock(midi: mido.MidiFile, ticks: list[np.ndarray]) -> Callable[[np.ndarray], np.ndarray]:
    """The function from ticks to seconds."""
    tempi = {0: _DEFAULT_TEMPO}
    for track, own in zip(midi.tracks, ticks, strict=True):
        tempi |= {tick: m.tempo for tick, m in zip(own.tolist(), track, strict=True) if m.type == "set_tempo"}
    knots = [*sorted(tempi), max((own[-1] for own in ticks if len(own)), default=0) + 1]
    spans = np.diff(knots) * [tempi[knot] / 1e6 / midi.ticks_per_beat for knot in knots[:-1]]
    return lambda own: np.interp(own, knots, np.cumsum([0, *spans]))


def _track_name(track: mido.MidiTrack) -> str:
    with contextlib.suppress(UnicodeError):  # MIDI declares no encoding, and mido assumes Latin-1.
        return track.name.encode("latin-1").decode("utf-8").strip("\0 ")
    return track.name.strip("\0 ")


def _track_staves(track: mido.MidiTrack, times: list[float], name: str) -> list[Staff]:
    programs: dict[int, int] = {}
    notes, controls = defaultdict(list), defaultdict(list)
    sounding: dict[tuple[int, int], deque[list[float]]] = defaultdict(deque)
    for time, event in zip(times, track, strict=True):
        if event.type == "program_change":
            programs[event.channel] = event.program
        elif event.type == "control_change":
            controls[event.channel].append((time, event.control, event.value))
        elif event.type == "note_on" and event.velocity:
            row = [time, times[-1], event.note, event.velocity, programs.get(event.channel, 0)]
            notes[event.channel].append(row)
            sounding[event.channel, event.note].append(row)
        elif event.type in ("note_on", "note_off") and sounding[event.channel, event.note]:
            sounding[event.channel, event.note].popleft()[1] = time
    if notes.pop(_DRUM_CHANNEL, None):
        note("left out the drums on MIDI channel 10")
    return [
        Staff(
            name if len(notes) == 1 else f"{name}, channel {channel + 1}",
            np.array(rows, float),
            np.array(controls[channel], float).reshape(-1, 3),
        )
        for channel, rows in sorted(notes.items())
    ]
