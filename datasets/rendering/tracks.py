"""Music as tracks of timed notes, and its conversion to MIDI."""

import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import mido
import numpy as np

from bench.media.midi import DRUM_CHANNEL

PITCHED_CHANNELS = tuple(channel for channel in range(16) if channel != DRUM_CHANNEL)
PITCH_BEND = 128
"""In `Track.controls`, stands for the pitch wheel, whose values run from -8192 to 8191."""
_TICKS_PER_SECOND = 2000


@dataclass(frozen=True)
class Track:
    """One General MIDI instrument."""

    name: str
    program: int
    is_drum: bool
    notes: np.ndarray
    """(n, 4) start and end in seconds, pitch and velocity."""
    controls: np.ndarray = field(default_factory=lambda: np.empty((0, 3)))
    """(m, 3) time in seconds, controller and value, in order of time."""


def note_array(notes: Iterable[Sequence[float]]) -> np.ndarray:
    """(n, 4) notes in order of time, from (start, end, pitch, velocity) rows."""
    return np.array(sorted(map(tuple, notes)), float).reshape(-1, 4)


def midi_bytes(tracks: Sequence[Track]) -> bytes:
    """A MIDI file with one track each. Past 15 pitched tracks, channels are used again."""
    midi = mido.MidiFile(ticks_per_beat=_TICKS_PER_SECOND // 2, charset="utf-8")
    pitched = 0
    for track in tracks:
        channel = DRUM_CHANNEL if track.is_drum else PITCHED_CHANNELS[pitched % len(PITCHED_CHANNELS)]
        pitched += not track.is_drum
        messages, previous = [mido.MetaMessage("track_name", name=track.name)], 0
        for tick, _, kind, fields in sorted(_track_events(track), key=lambda event: event[:2]):
            messages.append(
                mido.Message(kind, skip_checks=True, channel=channel, time=tick - previous, **fields)
            )
            previous = tick
        midi.tracks.append(mido.MidiTrack(messages))
    stream = io.BytesIO()
    midi.save(file=stream)
    return stream.getvalue()


def _track_events(track: Track) -> Iterator[tuple[int, int, str, dict[str, int]]]:
    """(tick, order within the tick, message type, fields)."""

    def tick(seconds: float) -> int:
        return max(round(seconds * _TICKS_PER_SECOND), 0)

    yield 0, 0, "program_change", {"program": int(track.program)}
    for time, control, value in track.controls.tolist():
        if control == PITCH_BEND:
            yield tick(time), 1, "pitchwheel", {"pitch": int(value)}
        else:
            yield tick(time), 1, "control_change", {"control": int(control), "value": int(value)}
    for start, end, pitch, velocity in track.notes.tolist():
        if 0 <= pitch <= 127:
            yield tick(start), 3, "note_on", {"note": int(pitch), "velocity": min(max(int(velocity), 1), 127)}
            yield max(tick(end), tick(start) + 1), 2, "note_off", {"note": int(pitch)}
