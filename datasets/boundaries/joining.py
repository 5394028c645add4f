"""Joins excerpts so that neither a click nor a step in level marks the place."""

import itertools
from collections.abc import Sequence

import numpy as np

from bench.cache import cached
from bench.media.audio import Recording

RATE = 22050
_RMS = 0.1
_MATCHED_SECONDS = 2.0
_EASING_SECONDS = 6.0
_MOST_CORRECTION = 4.0  # 12 dB a side, so that a pause is not raised into loud hiss.


@cached
def join_recordings(
    stretches: Sequence[tuple[Recording, float, float]], fade: float
) -> tuple[Recording, list[float], float]:
    """`join` of (recording, start, seconds) stretches: the piece, its boundaries and its seconds."""
    excerpts = [
        recording.load(RATE)[round(start * RATE) :][: round(seconds * RATE)]
        for recording, start, seconds in stretches
    ]
    samples, boundaries = join(excerpts, fade)
    return Recording.from_samples(samples, RATE), boundaries, len(samples) / RATE


def join(excerpts: Sequence[np.ndarray], fade: float) -> tuple[np.ndarray, list[float]]:
    """The joined samples, and the seconds at the middle of each equal-power cross-fade of `fade` seconds.

    Excerpts are (n,) at `RATE`. All are brought to one RMS level. What step remains between the 2 s on
    either side of a join is shared out, by gains that ease back over the next 6 s.
    """
    overlap, matched = round(fade * RATE), round(_MATCHED_SECONDS * RATE)
    parts = [excerpt * np.float32(_RMS / _rms(excerpt)) for excerpt in excerpts]
    for before, after in itertools.pairwise(parts):
        measured = slice(overlap // 2, overlap // 2 + matched)
        step = _rms(after[measured]) / _rms(before[::-1][measured])
        gain = float(np.clip(np.sqrt(step), 1 / _MOST_CORRECTION, _MOST_CORRECTION))
        _ease(before[::-1], gain, measured.stop)
        _ease(after, 1 / gain, measured.stop)
    rising = np.sin(np.pi / 2 * (np.arange(overlap, dtype=np.float32) + 0.5) / max(overlap, 1))
    samples = np.zeros(sum(map(len, parts)) - overlap * (len(parts) - 1), np.float32)
    start, boundaries = 0, []
    for index, part in enumerate(parts):
        if index:
            part[:overlap] *= rising
            boundaries.append((start + overlap / 2) / RATE)
        if index < len(parts) - 1:
            part[::-1][:overlap] *= rising
        samples[start : start + len(part)] += part
        start += len(part) - overlap
    return samples, boundaries


def _ease(samples: np.ndarray, gain: float, held: int) -> None:
    """Apply a gain in place to the first `held` samples, and less and less of it to those that follow."""
    # The easing ends before the stretch that is matched at the excerpt's other end.
    end = max(min(held + round(_EASING_SECONDS * RATE), len(samples) - held), held + 1)
    count = min(end, len(samples))
    samples[:count] *= np.interp(np.arange(count), (held, end), (gain, 1.0)).astype(np.float32)


def _rms(samples: np.ndarray) -> float:
    return max(float(np.sqrt(np.mean(np.square(samples), dtype=float))), 1e-12)
