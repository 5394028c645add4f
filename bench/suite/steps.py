"""The runs of a suite: which this machine can make, and what they should cost."""

import os
import shlex
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from bench.config import registry, run_config
from bench.config.model_use import model_facts
from bench.config.overrides import may_sweep, split_overrides
from bench.config.run_config import RunConfig
from bench.errors import InputError, unknown
from bench.leaderboard import order, standings
from bench.paths import data_folder
from bench.results import Result
from bench.results.comparison import data_key
from bench.running.readiness import Readiness

STAND_IN = "demo"
"""Tried where a machine has the data of no ranked table."""
_PLACES = ("dataset.root", "dataset.audio_root")
_PATHS = ("reference", "estimate")


@dataclass
class Step:
    task: str
    table: str
    command: str
    config: RunConfig | None = None
    """None if it is skipped, or scores files."""
    scored: Mapping[str, str] = field(default_factory=dict)
    """The words of `bench score`."""
    why_skipped: str | None = None
    committed: Sequence[Result] = ()
    """The results that it is set beside: a whole table's, or the one that it makes again."""
    data_seconds: float | None = None
    """CPU time of rendering or loading, if no earlier step has paid for that."""
    method_seconds: float | None = None
    result: Result | None = None
    """Set once it is done."""


def method_steps(overrides: Mapping[str, str], committed: Sequence[Result]) -> list[Step]:
    """One method on each ranked table of its task. `dataset` among the words keeps that dataset's alone."""
    words = dict(overrides)
    wanted = words.pop("dataset", None)
    if may_sweep(words.get("method", "")):
        raise InputError("The suite takes one method at a time.")
    if stray := next((key for key in words if key.startswith("dataset.") and key not in _PLACES), None):
        raise InputError(f"{stray}= would make another test than the table's. Use `bench run` for that.")
    if not wanted and (place := next((key for key in words if key in _PLACES), None)):
        raise InputError(f"{place}= needs dataset=, to say whose files lie there.")
    method = run_config.find_entries(words | {"dataset": "null"}, model=model_facts(words))["method"]
    if reason := method.why_unavailable():
        raise InputError(f"The method '{method.name}' is unavailable: {reason}")
    boards = standings.boards([result for result in committed if result.task == method.task])
    datasets = {entry.name for entry in registry.entries("dataset") if entry.task == method.task}
    ranked, readiness = order.ranked_tables().get(method.task, []), Readiness()
    stand_ins = [STAND_IN] if STAND_IN in datasets and STAND_IN not in ranked else []

    def step(table: str) -> Step:
        config = run_config.resolve(words | order.overrides_of(table))
        own = (b for b in boards if order.place_among([table], b.first, b.changed_keys) is not None)
        rows = max((board.entries for board in own), key=len, default=[])
        found = Step(method.task, table, config.command, committed=[row.result for row in rows])
        found.why_skipped = readiness.why_not(config)
        found.config = None if found.why_skipped else config
        same = [row.result for row in rows if row.result.method == method.name]
        found.data_seconds = rows[0].result.timings.get("load_cpu_seconds") if rows else None
        found.method_seconds = _method_seconds(same[0]) if same else None
        return found

    if wanted:
        if not (
            tables := [table for table in [*ranked, *stand_ins] if table.split()[0] in wanted.split(",")]
        ):
            raise unknown("ranked dataset", wanted, (table.split()[0] for table in [*ranked, *stand_ins]))
        return [step(table) for table in tables]
    steps = [step(table) for table in ranked]
    steps += [step(table) for table in stand_ins if all(other.why_skipped for other in steps)]
    if not steps:
        raise InputError(f"The task '{method.task}' has no ranked table. Name some in conf/leaderboard.yaml.")
    return steps


def committed_steps(overrides: Mapping[str, str], committed: Sequence[Result]) -> Iterator[Step]:
    """Each result's own command, in the order of the leaderboard. `overrides` say only how it runs."""
    readiness, loaded = Readiness(), set()
    for board in standings.boards(committed, registry.task_names()):
        for result in (row.result for row in board.rows):
            step = Step(result.task, board.title, result.command, committed=[result])
            try:
                _prepare(step, overrides, readiness)
            except (InputError, ValueError) as error:
                step.config, step.why_skipped = None, str(error)
            step.method_seconds = _method_seconds(result)
            step.data_seconds = 0.0 if data_key(result) in loaded else result.timings.get("load_cpu_seconds")
            loaded |= set() if step.why_skipped else {data_key(result)}
            yield step


def _prepare(step: Step, overrides: Mapping[str, str], readiness: Readiness) -> None:
    data = os.fspath(data_folder(""))
    _, command, *typed = (word.replace("$BENCH_DATA", data) for word in shlex.split(step.command))
    words = split_overrides(typed)
    if command == "score":
        if not words.keys() >= {"task", *_PATHS}:
            raise InputError("It was scored from objects in Python, and names no files.")
        if missing := [words[key] for key in _PATHS if not Path(words[key]).exists()]:
            raise InputError(f"There is no file or folder at {missing[0]}.")
        step.scored = words
    elif command == "run":
        step.config = run_config.resolve(words | dict(overrides))
        if reason := step.config.method.entry.why_unavailable():
            raise InputError(f"The method '{step.config.method.name}' is unavailable: {reason}")
        if reason := readiness.why_not(step.config):
            raise InputError(reason)
    else:
        raise InputError(f"It was made by `bench {command}`. Run that command yourself.")


def _method_seconds(result: Result) -> float | None:
    if "predict_cpu_seconds" not in result.timings:
        return result.timings.get("wall_seconds")
    return result.timings["predict_cpu_seconds"] + result.timings.get("fit_cpu_seconds", 0)
