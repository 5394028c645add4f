"""Pictures of chord sequences."""

from typing import TYPE_CHECKING

from bench.annotations.chord_names import to_harte
from bench.annotations.chords import Chords
from bench.tasks.chords.vocabulary import CLASS_LABELS, NO_CHORD, UNKNOWN, chord_class

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def draw(figure: "Figure", prediction: Chords, reference: Chords | None) -> None:
    """One lane for each major or minor class that occurs: the prediction as a line over the reference."""
    layers = [(prediction, "prediction", "#c2410c", 0.3)]
    if reference is not None:
        layers.insert(0, (reference, "reference", "#93c5fd", 0.85))
    used = {chord_class(to_harte(label)) for chords, *_ in layers for label in chords.labels} - {UNKNOWN}
    lanes = sorted(used, key=lambda index: (index != NO_CHORD, index % 12, index))
    figure.set_figheight(max(3.0, 1.4 + 0.2 * len(lanes)))
    axes = figure.subplots()
    for chords, name, colour, height in layers:
        for position, lane in enumerate(lanes):
            spans = [(a, b - a) for a, b, label in chords.rows() if chord_class(to_harte(label)) == lane]
            label = None if position else name
            axes.broken_barh(spans, (position - height / 2, height), facecolors=colour, label=label)
    axes.set_yticks(range(len(lanes)), [CLASS_LABELS[lane] for lane in lanes], fontsize=8)
    tuning = "" if prediction.tuning_cents is None else f"; tuning {prediction.tuning_cents:+.0f} cents"
    axes.set_xlabel(f"time (s){tuning}")
    axes.margins(x=0)
    axes.grid(axis="y", alpha=0.2)
    if reference is not None and lanes:
        figure.legend(loc="outside upper right", ncols=2, frameon=False)
