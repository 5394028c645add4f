"""Plays the source's typical bars on the base's grid, over the base's harmonic part (section 3.2)."""

from dataclasses import dataclass

import numpy as np
import soxr

from bench.media.audio import Recording
from bench.methods.drums.separation import RATE, harmonic_samples
from bench.tasks.drums.bars import Bars

_PEAK = 0.89  # 1 dB of room for the overshoot of lossy formats.
_EARLY = 0.5  # Sixteenths by which a stroke may come before its bar.


@dataclass(frozen=True)
class Hits:
    times: np.ndarray
    """(n,) seconds, rising."""
    voices: np.ndarray
    """(n,) indices into the transcriber's voices."""
    gains: np.ndarray


def arrange(hits: Hits, source: Bars, base: Bars, chosen: np.ndarray) -> Hits:
    """In base bar b, the hits of source bar `chosen[b]`, at the base's tempo.

    A pattern that is longer than the bar is cut, and one that is shorter starts again.
    """
    rows = [np.empty((0, 3))]
    for bar, source_bar in enumerate(chosen):
        original, played = _edges(source, source_bar), _edges(base, bar)
        length = len(original) - 2
        steps = np.interp(hits.times, original, np.arange(-1, length + 1))
        for start in range(0, len(played) - 2, length):
            kept = (steps >= -_EARLY) & (steps < min(length, len(played) - 2 - start) - _EARLY)
            times = np.interp(steps[kept] + start, np.arange(-1, len(played) - 1), played)
            rows.append(np.column_stack([np.maximum(times, 0), hits.voices[kept], hits.gains[kept]]))
    times, voices, gains = np.vstack(rows).T
    return Hits(times, voices.astype(int), gains)


def _edges(bars: Bars, bar: int) -> np.ndarray:
    """(steps + 2,) seconds of the sixteenth before the bar, of each in it, and of the one after its last."""
    grid = bars.grid[bar][~np.isnan(bars.grid[bar])]
    return np.r_[2 * grid[0] - grid[1], grid, 2 * grid[-1] - grid[-2]]


def mix_over(base: Recording, hits: Hits, kit: np.ndarray) -> np.ndarray:
    """(channels, n) at the base's own rate, as is `kit`. The drums are as loud as what they replace."""
    original = base.load(base.rate, mono=False)
    harmonic = np.zeros_like(original)
    for channel, samples in zip(harmonic, original, strict=True):
        kept = soxr.resample(harmonic_samples(soxr.resample(samples, base.rate, RATE)), RATE, base.rate)
        channel[: len(kept)] = kept[: len(channel)]
    drums = np.zeros(original.shape[1], np.float32)
    for time, voice, gain in zip(hits.times, hits.voices, hits.gains, strict=True):
        place = drums[round(time * base.rate) :][: kit.shape[1]]
        place += gain * kit[voice, : len(place)]
    mix = harmonic + drums * ((original - harmonic).std() / (drums.std() or 1))
    return mix / max(float(np.abs(mix).max()) / _PEAK, 1)
