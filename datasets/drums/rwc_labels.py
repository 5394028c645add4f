"""An RWC song's rule-derived patterns."""

from pathlib import Path

from bench.cache import cached
from bench.datasets.corpora import rwc
from bench.datasets.drums.rule import Rule, derive_patterns
from bench.datasets.rendering.midi_reader import read_midi
from bench.datasets.rendering.tracks import Track
from bench.errors import InputError
from bench.tasks.drums.types import Patterns


@cached
def song_patterns(midi: Path, beat_file: Path, rule: Rule) -> Patterns | str:
    """The patterns, or why the song has none. A damaged file raises `InputError`."""
    tracks = _drum_tracks(midi)
    beats = rwc.read_piece_beats(beat_file)
    try:
        return derive_patterns(tracks, beats, rule)
    except InputError as reason:
        return str(reason)


@cached
def _drum_tracks(midi: Path) -> list[Track]:
    """Reading takes far longer than the rule, which may be run with many thresholds."""
    return [track for track in read_midi(midi) if track.is_drum]
