"""Puts the bars of all parts on one clock. Times are in quarter notes unless they say otherwise."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from bench.journal import note, repaired
from bench.tasks.parts.musicxml.bars import Bar

_DEFAULT_QUARTERS_A_MINUTE = 120.0


@dataclass(frozen=True)
class TempoMap:
    """The start of the score, each change of tempo, and a time after the end."""

    quarters: np.ndarray
    seconds: np.ndarray

    def to_seconds(self, quarters: np.ndarray) -> np.ndarray:
        return np.interp(quarters, self.quarters, self.seconds)


def bar_starts(parts: Sequence[list[Bar]]) -> list[list[Fraction]]:
    """The start of each bar of each part.

    A bar lasts as long as in its fullest part. A part in a metre of its own keeps its own time.
    """
    longest = max(parts, key=len, default=[])
    indices_by_part = [_shared_indices(bars, longest) for bars in parts]
    shared_starts = _starts(_shared_lengths(parts, indices_by_part, len(longest)))
    starts = []
    for bars, indices in zip(parts, indices_by_part, strict=True):
        if indices is None:
            starts.append(_starts([_length([bar]) for bar in bars]))
        else:
            starts.append([shared_starts[index] for index in indices])
    return starts


def tempo_map(parts: Sequence[list[Bar]], starts_by_part: Sequence[list[Fraction]]) -> TempoMap:
    """A tempo mark in any part holds for all. A tempo that is to be played overrides a printed one."""
    played = {}
    printed = {}
    factors = {}
    end = Fraction(0)
    for bars, starts in zip(parts, starts_by_part, strict=True):
        for bar, start in zip(bars, starts, strict=True):
            played.update(_shifted(bar.tempi, start))
            printed.update(_shifted(bar.metronomes, start))
            factors.update(_shifted(bar.changes, start))
            end = max(end, start + bar.filled)
    stated = printed | played

    if stated:
        tempi = [stated[min(stated)]]
    else:
        note(f"a score states no tempo, so it is taken at {_DEFAULT_QUARTERS_A_MINUTE:g} quarters a minute")
        tempi = [_DEFAULT_QUARTERS_A_MINUTE]
    times = sorted({Fraction(0), *stated, *factors})
    for time in times[1:]:
        if time in stated:
            tempi.append(stated[time])
        else:
            tempi.append(tempi[-1] * factors[time])

    end = max(end, times[-1])
    quarters = np.array([*times, end + 1], float)
    seconds_a_quarter = [60 / tempo for tempo in tempi]
    durations = np.diff(quarters) * seconds_a_quarter
    return TempoMap(quarters, np.cumsum([0, *durations]))


def _shared_indices(bars: list[Bar], longest: list[Bar]) -> list[int] | None:
    """Which of the longest part's bars each one is, or None if the part has a metre of its own."""
    in_order = list(range(len(bars)))
    if len(bars) == len(longest):
        return in_order
    indices = _indices_by_number(bars, longest)
    if indices is None:
        indices = in_order
    for bar, index in zip(bars, indices, strict=True):
        if bar.metre != longest[index].metre:
            return None
    return indices


def _indices_by_number(bars: list[Bar], longest: list[Bar]) -> list[int] | None:
    """For a part that leaves bars out. None if the longest part lacks its bar numbers, in their order."""
    numbers = [bar.number for bar in longest]
    indices = []
    index = -1
    for bar in bars:
        try:
            index = numbers.index(bar.number, index + 1)
        except ValueError:
            return None
        indices.append(index)
    return indices


def _shared_lengths(
    parts: Sequence[list[Bar]], indices_by_part: Sequence[list[int] | None], count: int
) -> list[Fraction]:
    """The length of each of the `count` bars that the parts share."""
    simultaneous_bars: list[list[Bar]] = [[] for _ in range(count)]
    for bars, indices in zip(parts, indices_by_part, strict=True):
        if indices is None:
            continue
        for bar, index in zip(bars, indices, strict=True):
            simultaneous_bars[index].append(bar)

    lengths = []
    short_count = 0
    for bars in simultaneous_bars:
        length = _length(bars)
        lengths.append(length)
        for bar in bars:
            if max(bar.filled, bar.rested) < length:
                short_count += 1
    repaired("bar that is shorter than in another part", short_count)
    return lengths


def _length(bars: Sequence[Bar]) -> Fraction:
    """The length of one bar, from how it is written in each part."""
    filled = max(bar.filled for bar in bars)
    if filled > 0:
        return filled
    metre = max(bar.metre for bar in bars)
    rested = max(bar.rested for bar in bars)
    if rested > 0:
        # A rest of the whole bar is often written as a whole note, whatever the metre.
        return min(rested, metre)
    return metre


def _starts(lengths: Sequence[Fraction]) -> list[Fraction]:
    starts = []
    now = Fraction(0)
    for length in lengths:
        starts.append(now)
        now += length
    return starts


def _shifted(marks: dict[Fraction, float], bar_start: Fraction) -> dict[Fraction, float]:
    """Marks by their time in the score, from marks by their time in the bar."""
    return {bar_start + time: value for time, value in marks.items()}
