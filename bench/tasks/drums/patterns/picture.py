"""A picture of the pattern in each bar of a song."""

from typing import TYPE_CHECKING

import numpy as np

from bench.tasks.drums.types import Patterns

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_GROOVE_COLOUR = "#1f77b4"
_FILL_COLOUR = "#e8820c"
_LINE_COLOUR = "#bbbbbb"


def draw_sequence(axes: "Axes", song: Patterns, is_fill: np.ndarray, label: str) -> None:
    """`is_fill` has a flag for each bar, and `label` names the vertical axis."""
    bars = np.arange(1, len(song.labels) + 1)
    axes.plot(bars, song.labels, color=_LINE_COLOUR, linewidth=0.7, zorder=1)
    draw_markers(axes, bars, song.labels, is_fill)
    names = [song.name(pattern)[:12] for pattern in range(song.count)]
    axes.set_yticks(range(song.count), names)
    axes.set(xlabel="bar", ylabel=label, ylim=(-0.6, song.count - 0.4))
    axes.locator_params(axis="x", integer=True)


def draw_markers(axes: "Axes", x: np.ndarray, y: np.ndarray, is_fill: np.ndarray) -> None:
    """Circles for grooves, and squares for fills."""
    axes.scatter(x[~is_fill], y[~is_fill], s=22, c=_GROOVE_COLOUR, marker="o", label="no fill")
    axes.scatter(x[is_fill], y[is_fill], s=26, c=_FILL_COLOUR, marker="s", label="fill")


def fill_bars(song: Patterns) -> np.ndarray:
    """(bars,) whether each holds a fill. All False for a song without fill flags."""
    if song.fills is None:
        return np.zeros(len(song.labels), bool)
    return song.fills[song.labels]
