"""Piano rolls coloured by part."""

from typing import TYPE_CHECKING

import numpy as np

from bench.tasks.parts.metrics import align
from bench.tasks.parts.notes import Parts

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_COLOURS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7c3aed", "#854d0e")
_FURTHER_COLOUR = "#9ca3af"
_NAME_LENGTH = 24


def draw(figure: "Figure", prediction: Parts, reference: Parts | None) -> None:
    """The prediction, under its reference if there is one. Matched parts have one colour."""
    end = prediction.notes[:, 1].max(initial=0)
    figure.set_size_inches(float(np.clip(end / 10, 11, 24)), 4.5 if reference is None else 7.5)
    panels = figure.subplots(1 if reference is None else 2, sharex=True, sharey=True, squeeze=False)[:, 0]
    colours = list(range(len(prediction.names)))
    if reference is not None:
        partner, known = align(reference, prediction).partner, len(reference.names)
        spare = iter(range(known, known + len(colours)))
        colours = [partner[part] if part in partner else next(spare) for part in colours]
        _roll(panels[0], reference, list(range(known)), "reference")
    _roll(panels[-1], prediction, colours, "prediction")
    panels[-1].set_xlabel("time (s)")


def _roll(axes: "Axes", parts: Parts, colours: list[int], title: str) -> None:
    from matplotlib.collections import PolyCollection

    for colour, name, notes in sorted(
        zip(colours, parts.names, parts.each(), strict=True), key=lambda x: x[0]
    ):
        # Each part lies a little lower in its row than the last, so that unisons show both.
        top = notes[:, 2] + 0.5 - 0.1 * (colour % 4)
        corners = [(0, top), (1, top), (1, top - 0.7), (0, top - 0.7)]
        boxes = np.stack([np.column_stack([notes[:, side], height]) for side, height in corners], axis=1)
        is_named = colour < len(_COLOURS)
        fill = _COLOURS[colour] if is_named else _FURTHER_COLOUR
        label = (
            f" {name[:_NAME_LENGTH]}" if is_named else None
        )  # matplotlib hides a label that starts with _.
        axes.add_collection(PolyCollection(list(boxes), facecolors=fill, linewidths=0, label=label))
    axes.autoscale_view()
    axes.margins(x=0.005)
    axes.set_ylabel("MIDI pitch")
    axes.grid(axis="y", alpha=0.2)
    if parts.names:
        heading = f"{title}: {len(parts.names)} part{'s' * (len(parts.names) > 1)}"
        axes.legend(title=heading, loc="upper left", bbox_to_anchor=(1, 1), frameon=False, alignment="left")
