"""The stage's recordings, kept in the cache."""

from collections.abc import Sequence

import numpy as np

from bench.cache import cached
from bench.datasets.parts.rooms import LEAD_SECONDS
from bench.datasets.parts.stage import Room, mix_down, record
from bench.media.audio import Recording

RATE = 22050


@cached
def stage_recording(stems: Sequence[Recording], angles: Sequence[float], room: Room) -> Recording:
    """The stems in stereo, at a peak of 0.9."""
    return _stored(record([stem.load(RATE) for stem in stems], angles, RATE, room))


@cached
def room_recording(stems: Sequence[Recording], responses: Sequence[np.ndarray], room: Room) -> Recording:
    """The same through measured responses at `RATE`. Of the room, only the noise is used."""
    lead, rng = round(LEAD_SECONDS * RATE), np.random.default_rng(room.seed)
    return _stored(mix_down([stem.load(RATE) for stem in stems], responses, lead, room.snr, rng))


def _stored(mix: np.ndarray) -> Recording:
    return Recording.from_samples(mix * (0.9 / max(float(abs(mix).max()), 1e-6)), RATE)
