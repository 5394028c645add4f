"""A paper's figures, drawn from our runs."""

import pkgutil
import textwrap
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from bench.config.building import build_dataset
from bench.display.pictures import png
from bench.errors import InputError, describe
from bench.own_music.predicting import fitted_method
from bench.reproduction.experiment import FigureSpec
from bench.reproduction.selections import matches
from bench.reproduction.study import Pick, Study
from bench.results import ItemResult
from bench.running.dispatch import SharedExecutors
from bench.running.runner import evaluate

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Series = list[tuple[str, np.ndarray]]
"""Each label, with its (items, axes) values."""


def draw_figure(study: Study, spec: FigureSpec) -> bytes:
    """A PNG. Raises `InputError` if the runs have nothing to draw."""
    picks = [study.pick(spec, series) for series in spec.series]
    present = [pick for pick in picks if not pick.absent]
    if not present:
        raise InputError(picks[0].absent)

    def draw(figure: "Figure") -> None:
        if spec.kind == "item":
            _draw_median_item(figure, study, spec, present[0])
        elif spec.kind == "custom":
            _draw_custom(figure, study, spec, present[0])
        else:
            _draw_chart(figure, spec, _chart_series(study, spec, picks))

    inches = (11, 4) if spec.kind == "item" else (7, 4.8)
    return png(draw, inches, dpi=120)


def custom_function(spec: FigureSpec) -> Callable[..., None]:
    """Import the function that a custom figure names under `draw`."""
    try:
        return pkgutil.resolve_name(spec.draw)
    except (ImportError, AttributeError, ValueError) as error:
        raise InputError(f"Cannot load draw: {spec.draw} ({describe(error)}).") from None


def _chart_series(study: Study, spec: FigureSpec, picks: Sequence[Pick]) -> Series:
    """The series that have a number to draw. Raises `InputError` if none has."""
    names = [spec.x]
    if spec.kind == "scatter":
        names.append(spec.y)
    series = []
    for selection, pick in zip(spec.series, picks, strict=True):
        values = _item_values(study.items(pick), names, is_cumulative=spec.kind == "cumulative")
        if np.isfinite(values).any():
            series.append((selection.name, values))
    if not series:
        raise InputError(f"no item has a number for {' and '.join(names)}")
    return series


def _item_values(items: Sequence[ItemResult], names: Sequence[str], *, is_cumulative: bool) -> np.ndarray:
    """(items, names) the named metrics or tags, for the items that have a number for each."""
    rows: list[Sequence[object]] = []
    for item in items:
        known = item.tags | item.metrics
        row = [known.get(name) for name in names]
        if is_cumulative and row == [None]:
            rows.append([np.inf])  # An item with no value, such as a failed one, still counts in the total.
        elif all(isinstance(value, int | float) for value in row):
            rows.append(row)
    return np.array(rows)


def _draw_chart(figure: "Figure", spec: FigureSpec, series: Series) -> None:
    axes = figure.subplots()
    _CHARTS[spec.kind](axes, spec, series)
    if spec.published:
        x, y = zip(*spec.published, strict=True)
        axes.plot(x, y, "k*", markersize=10, label="published")
    if spec.log_x:
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter("{x:g}")
    axes.set(xlabel=spec.x_label or spec.x, ylabel=spec.y_label or axes.get_ylabel())
    axes.set_title(textwrap.fill(spec.title, 70))
    axes.grid(alpha=0.25)
    _, labels = axes.get_legend_handles_labels()
    if labels:
        axes.legend()


def _scatter(axes: "Axes", spec: FigureSpec, series: Series) -> None:
    for label, values in series:
        axes.scatter(values[:, 0], values[:, 1], s=18, alpha=0.7, label=label)
    if spec.diagonal:
        corner = float(series[0][1][0, 0])
        axes.axline((corner, corner), slope=1, color="grey", linewidth=0.8)
    axes.set_ylabel(spec.y)


def _histogram(axes: "Axes", spec: FigureSpec, series: Series) -> None:
    labels = []
    columns = []
    for label, values in series:
        labels.append(label)
        columns.append(values[:, 0])
    axes.hist(columns, spec.bins, label=labels, rwidth=0.85)
    axes.locator_params(axis="y", integer=True)
    axes.set_ylabel("items")


def _cumulative(axes: "Axes", spec: FigureSpec, series: Series) -> None:
    largest = max(values[np.isfinite(values)].max() for _, values in series)
    for label, values in series:
        steps = np.unique(np.append(values[np.isfinite(values)], largest))
        shares = (values <= steps).mean(axis=0)
        axes.step(steps, shares, where="post", label=label)
    axes.set(ylabel="share of items at or below", ylim=(0, 1.02))


_CHARTS = {"scatter": _scatter, "histogram": _histogram, "cumulative": _cumulative}


def _draw_median_item(figure: "Figure", study: Study, spec: FigureSpec, pick: Pick) -> None:
    """The task's own picture of the item with the median score."""
    # A stored prediction lacks what only the picture shows, so the run is made again, from the cache.
    run_spec = pick.specs[0]
    with SharedExecutors() as executors:
        evaluation = evaluate(run_spec, executors.workers_for(run_spec))
    drawable = []
    for item, item_run in zip(evaluation.result.items, evaluation.items, strict=True):
        if item_run.scores and matches(item, pick.where) and pick.metric in item.metrics:
            drawable.append((item.metrics[pick.metric], item_run))
    if not drawable:
        raise InputError(f"no selected item has a prediction and a {pick.metric}")
    drawable.sort(key=lambda pair: pair[0])
    score, median = drawable[len(drawable) // 2]
    study.task.plot(figure, median.prediction, median.reference)
    figure.suptitle(f"{spec.title}\n{median.item.id}: {pick.metric} {score:.3f}")


def _draw_custom(figure: "Figure", study: Study, spec: FigureSpec, pick: Pick) -> None:
    run_spec = pick.specs[0]
    method = fitted_method(run_spec, names_training_data=True)
    draw = custom_function(spec)
    dataset = build_dataset(run_spec.dataset, run_spec.task)
    draw(figure, method, dataset, study.result(run_spec))
    figure.suptitle(spec.title)
