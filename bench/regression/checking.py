"""Runs a suite, to check it or to accept it."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench.display.console import say
from bench.display.tables import cell_text
from bench.errors import InputError
from bench.regression.accepted import AcceptedRun, accepted_path, read_accepted, write_accepted
from bench.regression.changes import Change, RunCheck, find_changes
from bench.regression.suite import DEFAULT_SUITE, Case, read_cases
from bench.results import Result
from bench.running.runner import run_all

_LISTED_ITEMS = 8


@dataclass(frozen=True)
class CheckReport:
    """The outcome of a regression check.

    Parameters
    ----------
    runs : list of RunCheck
        Each has a `status`, and the changes behind it.
    accepted_file : Path
    """

    runs: list[RunCheck]
    accepted_file: Path

    @property
    def passed(self) -> bool:
        return all(run.status not in ("worse", "new") for run in self.runs)

    def summary(self) -> dict[str, Any]:
        """What `--json` prints."""
        runs = [{"status": run.status, **dataclasses.asdict(run)} for run in self.runs]
        return {"passed": self.passed, "runs": runs}

    def __str__(self) -> str:
        lines = []
        for run in sorted(self.runs, key=lambda run: run.status == "worse"):
            lines.append(f"{run.status.upper() if run.status == 'worse' else run.status:<8} {run.run}")
            details = [run.skipped or "", *run.faults, *_by_metric(run.worse or run.better)]
            if run.libraries and run.status != "same":
                details.append(f"libraries have changed: {', '.join(run.libraries)}")
            lines += [f"{'':<10} {line}" for line in details if line]
        statuses = [run.status for run in self.runs]
        counts = (f"{statuses.count(status)} {status}" for status in dict.fromkeys(sorted(statuses)))
        return "\n".join([*lines, ", ".join(counts)])


def check(
    suite: str | Path | None = None,
    *,
    methods: Sequence[str] = (),
    task: str | None = None,
    options: Sequence[str] = (),
) -> CheckReport:
    """Rerun a suite and compare it with its accepted results. Nothing is saved or logged.

    Parameters
    ----------
    suite : str or Path, optional
        A suite file. Default: every method of mir-bench on `demo`.
    methods : sequence of str
        Only the runs of these methods.
    task : str, optional
        Only the runs of this task.
    options : sequence of str
        Where to run, as in `["jobs=1"]`.

    Returns
    -------
    CheckReport
    """
    path = Path(suite or DEFAULT_SUITE)
    cases = read_cases(path, methods=methods, task=task, options=options)
    if not accepted_path(path).exists():
        raise InputError(f"There is no {accepted_path(path)} yet. Record it with --accept.")
    accepted = read_accepted(accepted_path(path))
    return _report(cases, _run(cases), accepted, path)


def accept(
    suite: str | Path | None = None,
    *,
    methods: Sequence[str] = (),
    task: str | None = None,
    options: Sequence[str] = (),
) -> CheckReport:
    """Record a suite's results as the accepted ones. Methods that did not run keep theirs.

    Parameters
    ----------
    suite, methods, task, options
        As for `check`.

    Returns
    -------
    CheckReport
        What changed.
    """
    path = Path(suite or DEFAULT_SUITE)
    cases = read_cases(path, methods=methods, task=task, options=options)
    if broken := next((case.broken for case in cases if case.broken), None):
        raise InputError(f"Nothing was accepted. {broken}")
    before = read_accepted(accepted_path(path)) if accepted_path(path).exists() else {}
    results = _run(cases)
    if reason := next(filter(None, (result.why_unmeasured for result in results.values())), None):
        raise InputError(f"Nothing was accepted. {reason}")
    # Runs that have left the suite are dropped, but only where this call can tell.
    skipped = {case.method for case in cases if case.skipped}
    settled = {run.method for run in before.values()} if not methods and task is None else set()
    settled = (settled | {case.method for case in cases}) - skipped
    now = {name: AcceptedRun.of(result) for name, result in results.items()}
    write_accepted(
        accepted_path(path), {n: run for n, run in before.items() if run.method not in settled} | now
    )
    return _report(cases, results, before, path)


def assert_no_regression(
    suite: str | Path | None = None,
    *,
    methods: Sequence[str] = (),
    task: str | None = None,
    options: Sequence[str] = (),
) -> None:
    """Call `check` from a test.

    Parameters
    ----------
    suite, methods, task, options
        As for `check`.

    Raises
    ------
    AssertionError
        With the method, metric and items that got worse.
    """
    __tracebackhide__ = True
    report = check(suite, methods=methods, task=task, options=options)
    if not report.passed:
        raise AssertionError(f"Results differ from {report.accepted_file}:\n{report}")


def _run(cases: Sequence[Case]) -> dict[str, Result]:
    if all(case.skipped for case in cases):
        reasons = "".join(f" {case.method}: {case.skipped}" for case in cases)
        raise InputError(f"No run of the suite can be made here, so nothing was checked.{reasons}")
    specs = {case.name: case.spec for case in cases if case.spec}
    results = {}
    for result, name in zip(run_all(list(specs.values()), save=False), specs, strict=True):
        say(f"Ran {name}")
        results[name] = result
    return results


def _report(
    cases: Sequence[Case], results: dict[str, Result], accepted: dict[str, AcceptedRun], suite: Path
) -> CheckReport:
    runs = [
        find_changes(case.name, results[case.name], accepted.get(case.name), case.tolerance)
        if case.spec
        else RunCheck(case.name, case.method, case.skipped, faults=[case.broken] if case.broken else [])
        for case in cases
    ]
    return CheckReport(runs, accepted_path(suite))


def _by_metric(changes: Sequence[Change]) -> list[str]:
    lines = []
    for metric in dict.fromkeys(change.metric for change in changes):
        own = [change for change in changes if change.metric == metric]
        own.sort(key=lambda change: (change.item is not None, -abs((change.now or 0) - change.accepted)))
        parts = [f"{c.item or 'mean'} {c.accepted:.4f} -> {cell_text(c.now)}" for c in own[:_LISTED_ITEMS]]
        more = f", and {len(own) - _LISTED_ITEMS} more items" if len(own) > _LISTED_ITEMS else ""
        lines.append(f"{metric}: {', '.join(parts)}{more}")
    return lines
