"""Pictures of novelty curves and boundaries."""

from typing import TYPE_CHECKING

from bench.tasks.boundaries.sections import Curve, Sections, shown_duration

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_FOUND_COLOUR = "#c2410c"
_TRUE_COLOUR = "#93c5fd"
_CURVE_COLOUR = "#334155"
_SECTION_COLOURS = ("#e2e8f0", "#cbd5e1")
_NARROWEST_LABELLED_SHARE = 0.04


def draw(figure: "Figure", prediction: Sections, reference: Sections | None) -> None:
    """The sections on top, then one panel a curve. Each true boundary is a band as wide as its hit window."""
    layers = {"found": prediction}
    if reference is not None:
        layers["reference"] = reference
    end = max(shown_duration(sections) for sections in layers.values())
    curve_count = len(prediction.curves)
    figure.set_figheight(2.0 + 1.2 * curve_count)
    heights = [0.6] + [1] * curve_count
    grid = figure.subplots(len(heights), sharex=True, squeeze=False, height_ratios=heights)
    panels = list(grid[:, 0])

    _draw_sections(panels[0], layers, end)
    for panel, (name, curve) in zip(panels[1:], prediction.curves.items(), strict=True):
        _draw_curve(panel, name, curve)
    for panel in panels:
        _draw_boundaries(panel, prediction, reference)
    panels[-1].set(xlabel="time (s)", xlim=(0, end))
    _draw_legend(figure, panels)


def _draw_sections(panel: "Axes", layers: dict[str, Sections], end: float) -> None:
    for lane, sections in enumerate(layers.values()):
        for index, (start, stop) in enumerate(sections.spans(end)):
            panel.barh(lane, stop - start, height=0.8, left=start, color=_SECTION_COLOURS[index % 2])
            if sections.genres and stop - start > _NARROWEST_LABELLED_SHARE * end:
                panel.text((start + stop) / 2, lane, sections.genres[index], ha="center", va="center", size=8)
    panel.set_yticks(range(len(layers)), list(layers))
    panel.invert_yaxis()


def _draw_curve(panel: "Axes", name: str, curve: Curve) -> None:
    panel.plot(curve.times, curve.values, color=_CURVE_COLOUR, linewidth=1)
    if curve.candidates:
        heights = []
        for time in curve.candidates:
            nearest = abs(curve.times - time).argmin()
            heights.append(curve.values[nearest])
        panel.plot(curve.candidates, heights, "v", color=_CURVE_COLOUR, markersize=5, label="candidate")
    panel.set_ylabel(name, fontsize=9)


def _draw_boundaries(panel: "Axes", prediction: Sections, reference: Sections | None) -> None:
    if reference is not None:
        for time, window in zip(reference.boundaries, reference.hit_windows(), strict=True):
            panel.axvspan(
                time - window, time + window, color=_TRUE_COLOUR, alpha=0.5, lw=0, label="true ± one bar"
            )
    for time in prediction.boundaries:
        panel.axvline(time, color=_FOUND_COLOUR, linewidth=1.5, label="found")


def _draw_legend(figure: "Figure", panels: list["Axes"]) -> None:
    """One legend for all panels, with each label once."""
    handle_by_label = {}
    for panel in panels:
        handles, labels = panel.get_legend_handles_labels()
        for handle, label in zip(handles, labels, strict=True):
            handle_by_label[label] = handle
    if handle_by_label:
        figure.legend(
            handle_by_label.values(),
            handle_by_label.keys(),
            loc="outside lower right",
            ncols=3,
            frameon=False,
        )
