"""A paper's figures, drawn from our runs."""

import pkgutil
import textwrap
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from bench.config.building import build_dataset
from bench.display.pictures import png
from bench.errors import InputError, describe
from bench.own_music.predicting import fitted_method
from bench.reproduction.experiment import FigureSpec
from bench.reproduction.selections import fits
from bench.reproduction.study import Pick, Study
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
    if all(pick.absent for pick in picks):
        raise InputError(picks[0].absent)

    def draw(figure: "Figure") -> None:
        if spec.kind in _CHARTS:
            _chart(figure, study, spec, picks)
        else:
            pick = next(pick for pick in picks if not pick.absent)
            (_item if spec.kind == "item" else _custom)(figure, study, spec, pick)

    return png(draw, (11, 4) if spec.kind == "item" else (7, 4.8), dpi=120)


def custom_function(spec: FigureSpec) -> Callable[..., None]:
    try:
        return pkgutil.resolve_name(spec.draw)
    except (ImportError, AttributeError, ValueError) as error:
        raise InputError(f"Cannot load draw: {spec.draw} ({describe(error)}).") from None


def _chart(figure: "Figure", study: Study, spec: FigureSpec, picks: list[Pick]) -> None:
    names = [spec.x, spec.y] if spec.kind == "scatter" else [spec.x]
    series: Series = []
    for selection, pick in zip(spec.series, picks, strict=True):
        rows = [[(item.tags | item.metrics).get(name) for name in names] for item in study.items(pick)]
        if spec.kind == "cumulative":  # An item with no value, such as a failed one, is never reached.
            rows = [[np.inf] if row == [None] else row for row in rows]
        values = np.array([row for row in rows if all(isinstance(value, int | float) for value in row)])
        if np.isfinite(values).any():
            series.append((selection.name, values))
    if not series:
        raise InputError(f"no item has a number for {' and '.join(names)}")
    axes = figure.subplots()
    _CHARTS[spec.kind](axes, spec, series)
    if spec.published:
        axes.plot(*zip(*spec.published, strict=True), "k*", markersize=10, label="published")
    if spec.log_x:
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter("{x:g}")
    axes.set(xlabel=spec.x_label or spec.x, ylabel=spec.y_label or axes.get_ylabel())
    axes.set_title(textwrap.fill(spec.title, 70))
    axes.grid(alpha=0.25)
    if axes.get_legend_handles_labels()[1]:
        axes.legend()


def _scatter(axes: "Axes", spec: FigureSpec, series: Series) -> None:
    for label, values in series:
        axes.scatter(values[:, 0], values[:, 1], s=18, alpha=0.7, label=label)
    if spec.diagonal:
        corner = float(series[0][1][0, 0])
        axes.axline((corner, corner), slope=1, color="grey", linewidth=0.8)
    axes.set_ylabel(spec.y)


def _histogram(axes: "Axes", spec: FigureSpec, series: Series) -> None:
    axes.hist(
        [values[:, 0] for _, values in series], spec.bins, label=[name for name, _ in series], rwidth=0.85
    )
    axes.locator_params(axis="y", integer=True)
    axes.set_ylabel("items")


def _cumulative(axes: "Axes", spec: FigureSpec, series: Series) -> None:
    last = max(values[np.isfinite(values)].max() for _, values in series)
    for label, values in series:
        steps = np.unique([*values[np.isfinite(values)], last])
        axes.step(steps, (values <= steps).mean(axis=0), where="post", label=label)
    axes.set(ylabel="share of items at or below", ylim=(0, 1.02))


_CHARTS = {"scatter": _scatter, "histogram": _histogram, "cumulative": _cumulative}


def _item(figure: "Figure", study: Study, spec: FigureSpec, pick: Pick) -> None:
    # A prediction's file lacks what only the picture shows, so the run is recalled from the cache.
    with SharedExecutors() as executors:
        again = evaluate(pick.specs[0], executors.workers_for(pick.specs[0]))
    drawable = [
        (item.metrics[pick.metric], run)
        for item, run in zip(again.result.items, again.items, strict=True)
        if run.scores and fits(item, pick.where) and pick.metric in item.metrics
    ]
    if not drawable:
        raise InputError(f"no selected item has a prediction and a {pick.metric}")
    score, median = sorted(drawable, key=lambda pair: pair[0])[len(drawable) // 2]
    study.task.plot(figure, median.prediction, median.reference)
    figure.suptitle(f"{spec.title}\n{median.item.id}: {pick.metric} {score:.3f}")


def _custom(figure: "Figure", study: Study, spec: FigureSpec, pick: Pick) -> None:
    run = pick.specs[0]
    method = fitted_method(run, names_training_data=True)
    custom_function(spec)(figure, method, build_dataset(run.dataset, run.task), study.result(run))
    figure.suptitle(spec.title)
