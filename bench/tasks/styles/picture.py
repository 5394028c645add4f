"""A picture of a ranking."""

from typing import TYPE_CHECKING

from bench.tasks.styles.metrics import listed_ranks, right_ranks
from bench.tasks.styles.types import Ranking, RightStyles

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LISTED = 10
_RIGHT_COLOUR = "#c2410c"
_OTHER_COLOUR = "#2563eb"


def draw(figure: "Figure", prediction: Ranking, reference: RightStyles | None) -> None:
    """The best few by name, beside the scores of the whole library."""
    order = prediction.order()
    names = [prediction.names[index] for index in order]
    scores = [prediction.scores[index] for index in order]
    right = []
    if reference is not None:
        right = right_ranks(reference, prediction)
    list_axes, curve_axes = figure.subplots(1, 2)
    _draw_best(list_axes, names, scores, right)
    _draw_curve(curve_axes, scores, right)


def _draw_best(axes: "Axes", names: list[str], scores: list[float], right: list[int]) -> None:
    listed_scores = []
    colours = []
    labels = []
    for rank in listed_ranks(len(names), right, _LISTED):
        listed_scores.append(scores[rank])
        colours.append(_RIGHT_COLOUR if rank in right else _OTHER_COLOUR)
        labels.append(f"{rank + 1}. {names[rank][:40]}")
    rows = range(len(labels))
    axes.scatter(listed_scores, rows, c=colours)
    axes.set_yticks(rows, labels)
    axes.invert_yaxis()
    axes.grid(axis="y", alpha=0.3)
    axes.set_xlabel("score")


def _draw_curve(axes: "Axes", scores: list[float], right: list[int]) -> None:
    axes.plot(range(1, len(scores) + 1), scores, color=_OTHER_COLOUR)
    axes.set(xlabel="rank", ylabel="score")
    if right:
        places = [rank + 1 for rank in right]
        right_scores = [scores[rank] for rank in right]
        axes.scatter(places, right_scores, c=_RIGHT_COLOUR, zorder=3, label="right style")
        axes.legend(frameon=False)
