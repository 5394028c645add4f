"""Pictures of chord sequences."""

from typing import TYPE_CHECKING

import numpy as np

from bench.annotations.chord_names import to_harte
from bench.annotations.chords import Chords
from bench.tasks.chords.vocabulary import CLASS_LABELS, NO_CHORD, UNKNOWN, chord_class

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def draw(figure: "Figure", prediction: Chords, reference: Chords | None) -> None:
    """One lane for each major or minor class that occurs: the prediction as a line over the reference."""
    from matplotlib.collections import PolyCollection

    layers = [(prediction, "prediction", "#c2410c", 0.3)]
    if reference is not None:
        layers.insert(0, (reference, "reference", "#93c5fd", 0.85))
    classes = [np.array([chord_class(to_harte(label)) for label in c.labels], int) for c, *_ in layers]
    lanes = sorted(
        set(np.concatenate(classes).tolist()) - {UNKNOWN}, key=lambda i: (i != NO_CHORD, i % 12, i)
    )
    figure.set_figheight(inches := max(3.0, 1.4 + 0.2 * len(lanes)))
    figure.set_layout_engine("none")  # Finding the margins would take as long as the drawing.
    top = 0.4 + 0.25 * (reference is not None)
    axes = figure.subplots(
        gridspec_kw={"left": 0.06, "right": 0.99, "bottom": 0.5 / inches, "top": 1 - top / inches}
    )
    for (chords, name, colour, height), own in zip(layers, classes, strict=True):
        boxes = [
            [
                (time, lanes.index(lane) + side * height / 2)
                for time, side in ((a, -1), (a, 1), (b, 1), (b, -1))
            ]
            for (a, b, _), lane in zip(chords.rows(), own.tolist(), strict=True)
            if lane != UNKNOWN
        ]
        axes.add_collection(PolyCollection(boxes, facecolors=colour, linewidths=0, label=name))
    axes.set_yticks(range(len(lanes)), [CLASS_LABELS[lane] for lane in lanes], fontsize=8)
    tuning = "" if prediction.tuning_cents is None else f"; tuning {prediction.tuning_cents:+.0f} cents"
    axes.set_xlabel(f"time (s){tuning}")
    axes.margins(x=0)
    axes.autoscale_view()
    axes.grid(axis="y", alpha=0.2)
    if reference is not None and lanes:
        axes.legend(loc="lower right", bbox_to_anchor=(1, 0.99), ncols=2, frameon=False, borderaxespad=0)
