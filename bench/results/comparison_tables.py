"""A comparison as tables, and as a Markdown, CSV or LaTeX document."""

from collections.abc import Callable, Sequence

from bench.display.tables import Table, csv_table, latex_table, markdown_table, markdown_text, span
from bench.results.comparison import Comparison
from bench.spec.values import value_text


def tables(comparison: Comparison) -> list[Table]:
    """The scores, the config fields that differ, the differences, why any has no interval, and what moved."""
    runs, label, first = comparison.runs, comparison.labels, comparison.runs[0]
    scores = Table(
        f"{first.task} on {first.dataset}, {len(first.items)} items",
        ["run", "id", "failed", *(text for name in comparison.metrics for text in (name, "95% interval"))],
        [
            [label[run.run_id], run.run_id, len(run.failed)]
            + [x for name in comparison.metrics for x in (run.metrics[name], span(run.intervals.get(name)))]
            for run in runs
        ],
    )
    keys = list(comparison.config_differences)
    config = Table(
        "Config fields that differ",
        ["run", *keys],
        [
            [label[run.run_id], *(value_text(run.settings[k]) if k in run.settings else None for k in keys)]
            for run in runs
            if keys
        ],
    )
    units = min(difference.n_units for difference in comparison.differences)
    too_few = any(difference.too_few_units for difference in comparison.differences)
    differences = Table(
        f"Paired differences over {units} independent unit{'s' * (units != 1)}"
        + (": too few for a test to decide" if too_few else ""),
        ["run", "against", "metric", "difference", "95% interval", "p", "p (Holm)", "verdict"],
        [
            [
                *(label[d.run], label[d.baseline], d.metric, f"{d.difference:+.4f}"),
                *(span(d.interval, "+.4f"), _p_text(d.p_value), _p_text(d.p_corrected), d.verdict),
            ]
            for d in comparison.differences
        ],
    )
    moved = Table(
        "Items that moved most",
        ["run", "against", "metric", "item", "from", "to", "change"],
        [
            [
                label[d.run],
                label[d.baseline],
                d.metric,
                m.id,
                m.baseline,
                m.score,
                f"{m.score - m.baseline:+.4f}",
            ]
            for d in comparison.differences
            for m in d.moved
        ],
    )
    return [table for table in (scores, config, differences, _reasons(comparison), moved) if table.rows]


def _reasons(comparison: Comparison) -> Table:
    """Why intervals are missing. A reason that holds for all of a metric's stands once."""
    rows, label = [], comparison.labels
    for metric in comparison.metrics:
        reasons = {label[run.run_id]: run.no_interval.get(metric) for run in comparison.runs} | {
            f"{label[d.run]} against {label[d.baseline]}": d.no_interval
            for d in comparison.differences
            if d.metric == metric
        }
        if len(distinct := set(reasons.values())) == 1:
            reasons = {"all": distinct.pop()}
        rows += [[metric, name, reason] for name, reason in reasons.items() if reason]
    return Table("No interval", ["metric", "run", "reason"], rows)


def to_markdown(comparisons: Sequence[Comparison]) -> str:
    parts = [f"### {markdown_text(t.title)}\n\n{markdown_table(t)}\n" for c in comparisons for t in tables(c)]
    return "\n".join(parts)


def to_latex(comparisons: Sequence[Comparison]) -> str:
    parts = [f"{latex_table(table)}\n" for comparison in comparisons for table in tables(comparison)]
    return "\n".join(["% Needs \\usepackage{booktabs}", *parts])


def to_csv(comparisons: Sequence[Comparison]) -> str:
    """One row for each difference."""
    header = [
        *("task", "dataset", "metric", "run", "run_id", "baseline", "baseline_id", "config_differences"),
        *("score", "baseline_score", "difference", "low", "high", "p_value", "p_corrected", "verdict"),
        *("n_units", "moved_most", "no_interval"),
    ]
    rows = []
    for comparison in comparisons:
        by_id = {run.run_id: run for run in comparison.runs}
        for d in comparison.differences:
            run, baseline = by_id[d.run], by_id[d.baseline]
            changes = [
                f"{key}: {value_text(before)} -> {value_text(after)}"
                for key in comparison.config_differences
                if (before := baseline.settings.get(key)) != (after := run.settings.get(key))
            ]
            rows.append(
                [
                    *(run.task, run.dataset, d.metric, comparison.labels[d.run], d.run),
                    *(comparison.labels[d.baseline], d.baseline, "; ".join(changes)),
                    *(run.metrics[d.metric], baseline.metrics[d.metric], d.difference),
                    *(d.interval or (None, None)),
                    *(d.p_value, d.p_corrected, d.verdict, d.n_units),
                    "; ".join(f"{move.id} ({move.score - move.baseline:+.4f})" for move in d.moved),
                    d.no_interval or "",
                ]
            )
    return csv_table(Table("", header, rows))


WRITERS: dict[str, Callable[[Sequence[Comparison]], str]] = {
    "markdown": to_markdown,
    "csv": to_csv,
    "latex": to_latex,
}


def _p_text(p_value: float) -> str:
    return "<0.0001" if p_value < 1e-4 else f"{p_value:.4f}"
