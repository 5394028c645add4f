"""Pictures of novelty curves and boundaries."""

from typing import TYPE_CHECKING

from bench.tasks.boundaries.sections import Sections

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_FOUND, _TRUE, _CURVE = "#c2410c", "#93c5fd", "#334155"
_NARROWEST_LABELLED_SHARE = 0.04


def draw(figure: "Figure", prediction: Sections, reference: Sections | None) -> None:
    """The sections on top, then one panel a curve. Each true boundary is a band as wide as its hit window."""
    layers = {"found": prediction} | ({"reference": reference} if reference else {})
    end = max(layer.duration or max(layer.boundaries, default=0.0) + 1 for layer in layers.values())
    count = len(prediction.curves)
    figure.set_figheight(2.0 + 1.2 * count)
    grid = figure.subplots(1 + count, sharex=True, squeeze=False, height_ratios=[0.6] + [1] * count)
    panels = list(grid[:, 0])
    _draw_sections(panels[0], layers, end)
    for panel, (name, curve) in zip(panels[1:], prediction.curves.items(), strict=True):
        panel.plot(curve.times, curve.values, color=_CURVE, linewidth=1)
        if curve.candidates:
            heights = [curve.values[abs(curve.times - time).argmin()] for time in curve.candidates]
            panel.plot(curve.candidates, heights, "v", color=_CURVE, markersize=5, label="candidate")
        panel.set_ylabel(name, fontsize=9)
    for panel in panels:
        for time, window in (
            zip(reference.boundaries, reference.hit_windows(), strict=True) if reference else ()
        ):
            panel.axvspan(time - window, time + window, color=_TRUE, alpha=0.5, lw=0, label="true ± one bar")
        for time in prediction.boundaries:
            panel.axvline(time, color=_FOUND, linewidth=1.5, label="found")
    panels[-1].set(xlabel="time (s)", xlim=(0, end))
    legend = {
        label: handle
        for panel in panels
        for handle, label in zip(*panel.get_legend_handles_labels(), strict=True)
    }
    if legend:
        figure.legend(legend.values(), legend, loc="outside lower right", ncols=3, frameon=False)


def _draw_sections(panel: "Axes", layers: dict[str, Sections], end: float) -> None:
    for lane, sections in enumerate(layers.values()):
        for index, (start, stop) in enumerate(sections.spans(end)):
            panel.barh(lane, stop - start, 0.8, start, color=("#e2e8f0", "#cbd5e1")[index % 2])
            if sections.genres and stop - start > _NARROWEST_LABELLED_SHARE * end:
                panel.text((start + stop) / 2, lane, sections.genres[index], ha="center", va="center", size=8)
    panel.set_yticks(range(len(layers)), list(layers))
    panel.invert_yaxis()
