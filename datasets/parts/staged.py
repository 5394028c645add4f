"""The stage's recordings, kept in the cache."""

from collections.abc import Sequence

from bench.cache import cached
from bench.datasets.parts.stage import Room, record
from bench.media.audio import Recording

RATE = 22050


@cached
def stage_recording(stems: Sequence[Recording], angles: Sequence[float], room: Room) -> Recording:
    """The stems in stereo, at a peak of 0.9."""
    mix = record([stem.load(RATE) for stem in stems], angles, RATE, room)
    return Recording.from_samples(mix * (0.9 / max(float(abs(mix).max()), 1e-6)), RATE)
