"""A picture of onsets, with a lane for each drum."""

from typing import TYPE_CHECKING

from bench.tasks.drums.types import DRUMS, Onsets

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def draw_onsets(axes: "Axes", prediction: Onsets, reference: Onsets | None) -> None:
    axes.plot(prediction.times, prediction.drums + 0.15, "|", color="#1f77b4", markersize=12, label="found")
    if reference is not None:
        axes.plot(reference.times, reference.drums - 0.15, "|", color="k", markersize=12, label="reference")
        axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, frameon=False, borderaxespad=0)
    axes.set_yticks(range(len(DRUMS)), DRUMS)
    axes.set(xlabel="seconds", ylim=(-0.5, 2.5))
