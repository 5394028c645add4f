"""Pattern sequences and their mapping, as in the paper's Figs. 4-6, and onsets."""

from typing import TYPE_CHECKING

import numpy as np

from bench.tasks.drums.matching import nearest_bars
from bench.tasks.drums.types import DRUMS, Onsets, PatternMapping, PatternPair, Patterns

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_GROOVE, _FILL, _LINE = "#1f77b4", "#e8820c", "#bbbbbb"


def draw_mapping(figure: "Figure", mapping: PatternMapping, reference: PatternPair | None) -> None:
    """With a reference, the bars that it calls fills are marked; without, those that the method does."""
    panels = figure.subplot_mosaic([["base", "map"], ["source", "map"]], width_ratios=(5, 1))
    shares = []
    for side in ("base", "source"):
        song = getattr(mapping, side)
        is_fill = _fill_bars(song, getattr(reference, side, None))
        draw_sequence(panels[side], song, is_fill, f"{side} pattern")
        shares.append(np.bincount(song.labels, is_fill) / np.bincount(song.labels))
    if any(share.any() for share in shares):
        panels["base"].legend(
            loc="lower right", bbox_to_anchor=(1, 1), ncols=2, frameon=False, borderaxespad=0
        )
    axes = panels["map"]
    for pattern, target in enumerate(mapping.targets):
        axes.plot([0, 1], [pattern, target], color="#777777", zorder=1)
    for x, (song, share) in enumerate(zip((mapping.base, mapping.source), shares, strict=True)):
        _mark(axes, np.full(song.count, x), np.arange(song.count), share >= 0.5)
        for pattern in range(song.count):
            axes.text(1.24 * x - 0.12, pattern, song.name(pattern)[:8], ha=("right", "left")[x], va="center")
    axes.set(xlim=(-0.5, 1.5), xticks=[0, 1], xticklabels=["base", "source"], yticks=[], title="mapping")
    axes.spines[:].set_visible(False)


def draw_sequence(axes: "Axes", song: Patterns, is_fill: np.ndarray, label: str) -> None:
    bars = np.arange(1, len(song.labels) + 1)
    axes.plot(bars, song.labels, color=_LINE, linewidth=0.7, zorder=1)
    _mark(axes, bars, song.labels, is_fill)
    axes.set_yticks(range(song.count), [song.name(pattern)[:12] for pattern in range(song.count)])
    axes.set(xlabel="bar", ylabel=label, ylim=(-0.6, song.count - 0.4))
    axes.locator_params(axis="x", integer=True)


def draw_onsets(axes: "Axes", prediction: Onsets, reference: Onsets | None) -> None:
    for onsets, shift, colour, name in (
        (prediction, 0.15, _GROOVE, "found"),
        (reference, -0.15, "k", "reference"),
    ):
        if onsets is not None:
            axes.plot(onsets.times, onsets.drums + shift, "|", color=colour, markersize=12, label=name)
    axes.set_yticks(range(len(DRUMS)), DRUMS)
    axes.set(xlabel="seconds", ylim=(-0.5, 2.5))
    if reference is not None:
        axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, frameon=False, borderaxespad=0)


def own_fill_bars(song: Patterns) -> np.ndarray:
    return np.zeros(len(song.labels), bool) if song.fills is None else song.fills[song.labels]


def _fill_bars(song: Patterns, reference: Patterns | None) -> np.ndarray:
    return (
        own_fill_bars(song) if reference is None else own_fill_bars(reference)[nearest_bars(reference, song)]
    )


def _mark(axes: "Axes", x: np.ndarray, y: np.ndarray, is_fill: np.ndarray) -> None:
    axes.scatter(x[~is_fill], y[~is_fill], s=22, c=_GROOVE, marker="o", label="no fill")
    axes.scatter(x[is_fill], y[is_fill], s=26, c=_FILL, marker="s", label="fill")
