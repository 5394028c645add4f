"""Plays the source's typical bars on the base's grid, over the base's backing (section 3.2)."""

from dataclasses import dataclass

import numpy as np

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

    def where(self, kept: np.ndarray) -> "Hits":
        return Hits(self.times[kept], self.voices[kept], self.gains[kept])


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
            rows.append(np.column_stack([times, hits.voices[kept], hits.gains[kept]]))
    times, voices, gains = np.vstack(rows).T
    return Hits(times, voices.astype(int), gains)


def _edges(bars: Bars, bar: int) -> np.ndarray:
    """(steps + 2,) seconds of the sixteenth before the bar, of each in it, and of the one after its last."""
    grid = bars.grid[bar][~np.isnan(bars.grid[bar])]
    return np.r_[2 * grid[0] - grid[1], grid, 2 * grid[-1] - grid[-2]]


def mix_over(backing: np.ndarray, level: float, hits: Hits, kit: np.ndarray, rate: int) -> np.ndarray:
    """The (channels, n) backing, with the hits played on `kit` at a root mean square of `level`."""
    drums = np.zeros(backing.shape[1], np.float32)
    for time, voice, gain in zip(hits.times, hits.voices, hits.gains, strict=True):
        place = drums[max(round(time * rate), 0) :][: kit.shape[1]]
        place += np.float32(gain) * kit[voice, : len(place)]
    return below_peak(backing + drums * np.float32(level / (drums.std() or 1)), _PEAK)


def below_peak(samples: np.ndarray, peak: float) -> np.ndarray:
    return samples / max(float(np.abs(samples).max()) / peak, 1)
