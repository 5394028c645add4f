"""Tracks and MIDI files as recordings."""

from collections.abc import Sequence
from pathlib import Path

from bench.cache import cached
from bench.datasets.rendering.midi_reader import read_midi
from bench.datasets.rendering.synth import RATE, synthesise_file
from bench.datasets.rendering.tracks import Track
from bench.errors import InputError
from bench.media.audio import Recording

_TAIL_SECONDS = 2.0


def render(tracks: Sequence[Track], duration: float, font: Path, rate: int = RATE) -> Recording:
    """`duration` seconds in mono, cached by the notes. `font` comes from `sound_font`."""
    return Recording(synthesise_file(tracks, duration, font, rate))


@cached
def render_midi(path: Path, font: Path) -> Recording:
    tracks = read_midi(path)
    if not tracks:
        raise InputError(f"{path} holds no notes.")
    return render(tracks, max(float(track.notes[:, 1].max()) for track in tracks) + _TAIL_SECONDS, font)
