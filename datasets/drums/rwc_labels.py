"""An RWC song's rule-derived patterns."""

from pathlib import Path

from bench.cache import cached
from bench.datasets import rwc
from bench.datasets.drums.rule import derive_patterns
from bench.datasets.rendering.midi_reader import read_midi
from bench.errors import InputError
from bench.tasks.drums.types import Patterns


@cached
def song_patterns(midi: Path, beat_file: Path) -> Patterns | str:
    """The patterns, or why the song has none. A damaged file raises `InputError`."""
    tracks, beats = read_midi(midi), rwc.read_piece_beats(beat_file)
    try:
        return derive_patterns(tracks, beats)
    except InputError as reason:
        return str(reason)
