"""Pictures of chord sequences."""

from typing import TYPE_CHECKING

from bench.annotations.chord_names import to_harte
from bench.annotations.chords import Chords
from bench.tasks.chords.vocabulary import CLASS_LABELS, NO_CHORD, UNKNOWN, chord_class

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def draw(figure: "Figure", prediction: Chords, reference: Chords | None) -> None:
    """One lane for each major or minor class that occurs: the prediction as a line over the reference."""
    classes = set(_classes(prediction))
    top_inches = 0.4
    if reference is not None:
        classes.update(_classes(reference))
        top_inches += 0.25  # For the legend.
    lanes = sorted(classes - {UNKNOWN}, key=_lane_order)
    inches = max(3.0, 1.4 + 0.2 * len(lanes))
    figure.set_figheight(inches)
    figure.set_layout_engine("none")  # Finding the margins would take as long as the drawing.
    margins = {"left": 0.06, "right": 0.99, "bottom": 0.5 / inches, "top": 1 - top_inches / inches}
    axes = figure.subplots(gridspec_kw=margins)

    if reference is not None:
        _draw_chords(axes, reference, lanes, name="reference", colour="#93c5fd", height=0.85)
    _draw_chords(axes, prediction, lanes, name="prediction", colour="#c2410c", height=0.3)
    axes.set_yticks(range(len(lanes)), [CLASS_LABELS[lane] for lane in lanes], fontsize=8)
    x_label = "time (s)"
    if prediction.tuning_cents is not None:
        x_label += f"; tuning {prediction.tuning_cents:+.0f} cents"
    axes.set_xlabel(x_label)
    axes.margins(x=0)
    axes.autoscale_view()
    axes.grid(axis="y", alpha=0.2)
    if reference is not None and lanes:
        axes.legend(loc="lower right", bbox_to_anchor=(1, 0.99), ncols=2, frameon=False, borderaxespad=0)


def _classes(chords: Chords) -> list[int]:
    return [chord_class(to_harte(label)) for label in chords.labels]


def _lane_order(class_index: int) -> tuple[bool, int, int]:
    """No-chord first, then by root, with major before minor."""
    return class_index != NO_CHORD, class_index % 12, class_index


def _draw_chords(
    axes: "Axes", chords: Chords, lanes: list[int], *, name: str, colour: str, height: float
) -> None:
    from matplotlib.collections import PolyCollection

    boxes = []
    for (start, end, _), class_index in zip(chords.rows(), _classes(chords), strict=True):
        if class_index == UNKNOWN:
            continue
        middle = lanes.index(class_index)
        bottom = middle - height / 2
        top = middle + height / 2
        boxes.append([(start, bottom), (start, top), (end, top), (end, bottom)])
    axes.add_collection(PolyCollection(boxes, facecolors=colour, linewidths=0, label=name))
