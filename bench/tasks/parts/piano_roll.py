"""Piano rolls coloured by part."""

from typing import TYPE_CHECKING

import numpy as np

from bench.tasks.parts.metrics import align
from bench.tasks.parts.notes import Parts
from bench.tasks.parts.staff import OFFSET, ONSET, PITCH

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_COLOURS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7c3aed", "#854d0e")
_FURTHER_COLOUR = "#9ca3af"
_NAME_LENGTH = 24


def draw(figure: "Figure", prediction: Parts, reference: Parts | None) -> None:
    """The prediction, under its reference if there is one. Matched parts have one colour."""
    end = prediction.notes[:, OFFSET].max(initial=0)
    width = float(np.clip(end / 10, 11, 24))
    if reference is None:
        figure.set_size_inches(width, 4.5)
        axes = figure.subplots()
        colours = list(range(len(prediction.names)))
    else:
        figure.set_size_inches(width, 7.5)
        reference_axes, axes = figure.subplots(2, sharex=True, sharey=True)
        colours = _matched_colours(reference, prediction)
        _draw_roll(reference_axes, reference, list(range(len(reference.names))), "reference")
    _draw_roll(axes, prediction, colours, "prediction")
    axes.set_xlabel("time (s)")


def _matched_colours(reference: Parts, prediction: Parts) -> list[int]:
    """The colour's number for each predicted part: that of its reference part, or else an unused one."""
    partner = align(reference, prediction).partner
    next_unused = len(reference.names)
    colours = []
    for part in range(len(prediction.names)):
        if part in partner:
            colours.append(partner[part])
        else:
            colours.append(next_unused)
            next_unused += 1
    return colours


def _draw_roll(axes: "Axes", parts: Parts, colours: list[int], title: str) -> None:
    notes_by_part = parts.each()
    for part in np.argsort(colours):
        _draw_part(axes, notes_by_part[part], parts.names[part], colours[part])
    axes.autoscale_view()
    axes.margins(x=0.005)
    axes.set_ylabel("MIDI pitch")
    axes.grid(axis="y", alpha=0.2)
    if parts.names:
        noun = "part" if len(parts.names) == 1 else "parts"
        heading = f"{title}: {len(parts.names)} {noun}"
        axes.legend(title=heading, loc="upper left", bbox_to_anchor=(1, 1), frameon=False, alignment="left")


def _draw_part(axes: "Axes", notes: np.ndarray, name: str, colour: int) -> None:
    from matplotlib.collections import PolyCollection

    # Each part lies a little lower in its row than the last, so that unisons show both.
    top = notes[:, PITCH] + 0.5 - 0.1 * (colour % 4)
    bottom = top - 0.7
    left = notes[:, ONSET]
    right = notes[:, OFFSET]
    corners = np.array([(left, top), (right, top), (right, bottom), (left, bottom)])
    boxes = corners.transpose(2, 0, 1)  # (notes, corners, x and y)
    if colour < len(_COLOURS):
        fill = _COLOURS[colour]
        label = f" {name[:_NAME_LENGTH]}"  # Without the space, matplotlib hides a name that starts with _.
    else:
        fill = _FURTHER_COLOUR
        label = None
    axes.add_collection(PolyCollection(list(boxes), facecolors=fill, linewidths=0, label=label))
