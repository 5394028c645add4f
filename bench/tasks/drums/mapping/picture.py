"""Two songs' pattern sequences and their mapping, as in the paper's Figs. 4-6."""

from typing import TYPE_CHECKING

import numpy as np

from bench.tasks.drums.matching import nearest_bars
from bench.tasks.drums.patterns.picture import draw_markers, draw_sequence, fill_bars
from bench.tasks.drums.types import PatternMapping, PatternPair, Patterns

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def draw(figure: "Figure", mapping: PatternMapping, reference: PatternPair | None) -> None:
    """The bars marked as fills are the reference's if there is one, and otherwise the method's own."""
    panels = figure.subplot_mosaic([["base", "map"], ["source", "map"]], width_ratios=(5, 1))
    if reference is None:
        base_fills = fill_bars(mapping.base)
        source_fills = fill_bars(mapping.source)
    else:
        base_fills = _true_fill_bars(mapping.base, reference.base)
        source_fills = _true_fill_bars(mapping.source, reference.source)
    draw_sequence(panels["base"], mapping.base, base_fills, "base pattern")
    draw_sequence(panels["source"], mapping.source, source_fills, "source pattern")
    if base_fills.any() or source_fills.any():
        panels["base"].legend(
            loc="lower right", bbox_to_anchor=(1, 1), ncols=2, frameon=False, borderaxespad=0
        )

    axes = panels["map"]
    for pattern, target in enumerate(mapping.targets):
        axes.plot([0, 1], [pattern, target], color="#777777", zorder=1)
    _draw_column(axes, mapping.base, base_fills, x=0, text_x=-0.12, alignment="right")
    _draw_column(axes, mapping.source, source_fills, x=1, text_x=1.12, alignment="left")
    axes.set(xlim=(-0.5, 1.5), xticks=[0, 1], xticklabels=["base", "source"], yticks=[], title="mapping")
    axes.spines[:].set_visible(False)


def _true_fill_bars(found: Patterns, reference: Patterns) -> np.ndarray:
    """(found bars,) whether the reference has a fill in the bar that is nearest to each."""
    return fill_bars(reference)[nearest_bars(reference, found)]


def _draw_column(
    axes: "Axes", song: Patterns, is_fill: np.ndarray, *, x: int, text_x: float, alignment: str
) -> None:
    """A named marker for each pattern. It is a fill's marker if at least half of its bars hold a fill."""
    fill_share = np.bincount(song.labels, is_fill) / np.bincount(song.labels)
    draw_markers(axes, np.full(song.count, x), np.arange(song.count), fill_share >= 0.5)
    for pattern in range(song.count):
        axes.text(text_x, pattern, song.name(pattern)[:8], ha=alignment, va="center")
