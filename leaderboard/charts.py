"""The leaderboard's plots."""

import itertools
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from bench.cache import cached
from bench.display.pictures import png
from bench.display.tables import cell_text
from bench.leaderboard.standings import Board, Standing, number
from bench.leaderboard.summary import Summary, audio_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_ROLE_COLOURS = {"improved": "#0f766e", "paper": "#c2410c", "baseline": "#64748b"}
_OTHER_COLOUR = "#6d28d9"
_LEAST_COST = 0.01
_MOST_POINTS = 25


@dataclass(frozen=True)
class Point:
    label: str
    role: str
    score: float
    low: float
    high: float
    cost: float | None


@dataclass(frozen=True)
class Panel:
    title: str
    axis: str
    points: list[Point]
    floor: float | None = None


def board_charts(board: Board) -> list[tuple[str, bytes]]:
    """Titles and PNGs: accuracy against cost, and an ablation for each method that has variants."""
    rows = [row for row in board.rows if row.score is not None]
    charts = []
    timed = [row for row in rows if row.is_entry and row.cost is not None][:_MOST_POINTS]
    if len(timed) > 1:
        title = "Accuracy against cost"
        charts.append((title, _against_cost(_panel(title, board, timed, [r.result.method for r in timed]))))
    by_method: dict[str, list[Standing]] = {}
    for row in rows:
        by_method.setdefault(row.result.method, []).append(row)
    for method, own in list(by_method.items())[:_MOST_POINTS]:
        if len(variants := own[:_MOST_POINTS]) > 1:
            title = f"Ablation of {method}" + f": the best {len(variants)}" * (len(own) > len(variants))
            labels = [row.variant or "defaults" for row in variants]
            charts.append((title, _intervals([_panel(title, board, variants, labels)], 6.4)))
    return charts


def overview(summaries: Sequence[Summary]) -> bytes:
    """One panel a task: its first table that ranks three methods, or else its first."""
    panels = []
    for task in summaries:
        board = next((b for b in task.boards if sum(bool(r.rank) for r in b.rows) > 2), task.boards[0])
        rows = [row for row in board.rows if row.rank][:_MOST_POINTS]
        labels = [row.label + " †" * row.is_pretrained_on_test for row in rows]
        title = f"{task.task}: {board.title}"
        panel = _panel(title, board, rows, labels, board.floor.score if board.floor else None)
        panels.append(
            replace(panel, title=f"{panel.title}\n{audio_text(board)}, {len(board.first.items)} items")
        )
    return _intervals(panels, 12.0 if len(panels) > 1 else 6.4)


def _panel(
    title: str, board: Board, rows: Sequence[Standing], labels: Sequence[str], floor: float | None = None
) -> Panel:
    points = []
    for row, label in zip(rows, labels, strict=True):
        score = row.score or 0.0
        low, high = row.interval or (score, score)
        points.append(Point(cell_text(label), row.role, score, low, high, row.cost))
    axis = f"{board.first.headline} ({'higher' if board.higher_is_better else 'lower'} is better)"
    return Panel(cell_text(title), axis, points, floor)


@cached
def _intervals(panels: list[Panel], width: float) -> bytes:
    pairs = [panels[start : start + 2] for start in range(0, len(panels), 2)]
    lines = [max(sum(1 + len(p.label) // 60 for p in panel.points) for panel in pair) for pair in pairs]

    def draw(figure: "Figure") -> None:
        grid = figure.add_gridspec(len(pairs), len(pairs[0]), height_ratios=[count + 0.5 for count in lines])
        for place, panel in enumerate(panels):
            _draw_intervals(figure.add_subplot(grid[place]), panel)
        if len(panels) > 1:
            _explain_marks(figure, panels)

    return png(draw, (width, min(0.3 + 1.0 * len(pairs) + 0.25 * sum(lines), 60)), dpi=130)


def _draw_intervals(axes: "Axes", panel: Panel) -> None:
    for place, point in enumerate(panel.points):
        colour = _ROLE_COLOURS.get(point.role, _OTHER_COLOUR)
        axes.plot([point.low, point.high], [place, place], color=colour, linewidth=2, alpha=0.55)
        axes.plot(point.score, place, "o", color=colour)
        axes.text(1.01, place, number(point.score), transform=axes.get_yaxis_transform(), va="center", size=9)
    if panel.floor is not None:
        axes.axvline(panel.floor, color="grey", linestyle=":", linewidth=1)
    labels = [textwrap.fill(point.label[:120], 40) for point in panel.points]
    axes.set_yticks(range(len(labels)), labels, fontsize=9)
    axes.set_ylim(len(labels) - 0.4, -0.6)
    axes.tick_params(axis="y", length=0)
    axes.set_xlabel(panel.axis, fontsize=9)
    _finish(axes, panel)


def _explain_marks(figure: "Figure", panels: Sequence[Panel]) -> None:
    from matplotlib.lines import Line2D

    points = [point for panel in panels for point in panel.points]
    keys = {
        role: Line2D([], [], color=_ROLE_COLOURS.get(role, _OTHER_COLOUR), marker="o")
        for role in sorted({point.role for point in points}, reverse=True)
    }
    if any(panel.floor is not None for panel in panels):
        keys["floor"] = Line2D([], [], color="grey", linestyle=":")
    if any(point.label.endswith("†") for point in points):
        keys["† pre-trained on test data"] = Line2D([], [], linestyle="")
    figure.legend(keys.values(), keys, loc="outside upper center", ncols=len(keys), frameon=False, fontsize=9)


@cached
def _against_cost(panel: Panel) -> bytes:
    def draw(figure: "Figure") -> None:
        axes = figure.subplots()
        names = dict.fromkeys(point.label for point in panel.points)
        handles = []
        for name, marker in zip(names, itertools.cycle("osD^vPX"), strict=False):
            points = [point for point in panel.points if point.label == name]
            costs = [max(point.cost or 0, _LEAST_COST) for point in points]
            (dots,) = axes.plot(costs, [point.score for point in points], marker)
            axes.vlines(
                costs, [p.low for p in points], [p.high for p in points], dots.get_color(), alpha=0.45
            )
            handles.append(dots)
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter("{x:g}")
        axes.xaxis.set_minor_formatter("")
        low, high = axes.get_xlim()
        axes.set_xlim(low / 2, max(2 * high, 10 * low))  # A decade at least, so that a tick is in view.
        axes.set_xlabel(f"CPU seconds an audio minute (at least {_LEAST_COST})", fontsize=9)
        axes.set_ylabel(panel.axis, fontsize=9)
        figure.legend(
            handles, [name[:30] for name in names], loc="outside right center", frameon=False, fontsize=9
        )
        _finish(axes, panel)

    return png(draw, (6.4, 3.4), dpi=130)


def _finish(axes: "Axes", panel: Panel) -> None:
    axes.set_title(panel.title, loc="left", fontsize=10, fontweight="bold")
    axes.tick_params(labelsize=9)
    axes.grid(alpha=0.2)
    axes.spines[["top", "right"]].set_visible(False)
