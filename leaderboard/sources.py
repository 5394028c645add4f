"""Finds the results to show, in folders and in MLflow stores."""

import dataclasses
import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench import results
from bench.cache.digests import digest
from bench.display.console import say
from bench.errors import InputError
from bench.leaderboard.portable_command import command_text
from bench.leaderboard.standings import cost_per_minute, is_entry
from bench.leaderboard.todays_defaults import TodaysDefaults
from bench.results import Result
from bench.results.comparison import data_key
from bench.results.mlflow_client import tracking_uri
from bench.results.mlflow_reading import logged_results
from bench.spec.run_spec import Component, RunSpec, says_how_to_run
from bench.spec.values import canonical_json

SHIPPED = Path(__file__).parent / "results"


@dataclass(frozen=True)
class Stored:
    result: Result
    file: Path
    """Its pictures, if it has any, are beside it."""
    is_thinned: bool = False

    def whole(self) -> Result:
        if not self.is_thinned:
            return self.result
        whole = results.read_result(self.file)
        spec = dataclasses.replace(whole.spec, changes=self.result.spec.changes)
        return dataclasses.replace(whole, spec=spec, command=self.result.command)


def from_path(path: Path) -> Iterator[Stored]:
    """A damaged result is named and left out."""
    defaults = TodaysDefaults()
    for file in results.result_files(path):
        try:
            yield _stored(results.read_result(file), file, defaults)
        except InputError as error:
            say(f"Left out: {error}")


def from_mlflow(uri: str | None, scratch: Path) -> Iterator[Stored]:
    """The finished runs that mir-bench logged to a store, in any experiment. Remote files go to `scratch`."""
    defaults = TodaysDefaults()
    for run, folder in logged_results(uri or tracking_uri(), scratch):
        yield _stored(run, folder / "result.json", defaults)


def shipped() -> list[Result]:
    """The committed results."""
    return [entry.result for entry in from_path(SHIPPED)]


def newest(stored: Iterable[Stored], *, thin: bool = False) -> list[Stored]:
    """The newest run of each command and of each config. Files scored with no `name=` are left out.

    With `thin`, an ablation keeps only what its row shows, so that many thousands fit in memory.
    """
    by_command: dict[str, tuple[tuple[str, bool], str, Stored]] = {}
    seen_data = set()
    for entry in stored:
        result = entry.result
        if result.is_from_files and result.name is None:
            continue
        command = _command_key(result)
        # Of two copies of one run, the one with pictures counts.
        age, config = (result.created, any(item.plot for item in result.items)), _config_key(result)
        if command not in by_command or age >= by_command[command][0]:
            if thin and data_key(result) in seen_data and _may_be_thinned(result):
                entry = Stored(_thinned(result), entry.file, is_thinned=True)
            seen_data.add(data_key(result))
            by_command[command] = age, config, entry
    by_config = {config: entry for _, config, entry in sorted(by_command.values(), key=lambda row: row[0])}
    return _with_one_whole_run_a_table(list({s.result.run_id: s for s in by_config.values()}.values()))


def _stored(result: Result, file: Path, defaults: TodaysDefaults) -> Stored:
    spec = defaults.spec_of(result)
    if spec is not result.spec:
        result.spec = spec
        result.command = command_text(spec)
    return Stored(result, file)


def _may_be_thinned(result: Result) -> bool:
    """Not if a test needs its items, or if it is so old that its intervals are computed again."""
    return bool(result.bounds) and not is_entry(result) and result.method_about.role != "control"


def _thinned(result: Result) -> Result:
    cost, metric = cost_per_minute(result), result.headline
    shown = {*result.shown, metric, f"{metric}_chance"}

    def of_shown(values: dict[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in values.items() if name in shown}

    return dataclasses.replace(
        result,
        items=result.failed,
        metrics=of_shown(result.metrics),
        intervals=of_shown(result.intervals),
        bounds=of_shown(result.bounds),
        higher_is_better=of_shown(result.higher_is_better),
        timings={} if cost is None else {"cpu_seconds_per_minute": cost},
        config={},
        spec=_without_params(result.spec),
        versions={},
        notes=[],
        no_interval={},
    )


def _with_one_whole_run_a_table(stored: list[Stored]) -> list[Stored]:
    """First, so that tables are told apart by its items. A newer run may have replaced the one that was."""
    firsts: dict[str, Stored] = {}
    for entry in sorted(stored, key=lambda entry: entry.is_thinned):
        firsts.setdefault(data_key(entry.result), entry)
    chosen = set(map(id, firsts.values()))
    return [Stored(s.whole(), s.file) for s in firsts.values()] + [s for s in stored if id(s) not in chosen]


def _without_params(spec: RunSpec) -> RunSpec:
    return dataclasses.replace(spec, method=Component(spec.method.name), dataset=Component(spec.dataset.name))


def _command_key(result: Result) -> str:
    """Equal for runs that were asked for in the same way, whatever the defaults were at the time."""
    changes = {}
    for key, change in result.spec.changes.items():
        if result.is_from_files or not says_how_to_run(key):
            changes[key] = change.value
    return canonical_json([result.spec.kind, result.task, result.method, result.dataset, changes])


def _config_key(result: Result) -> str:
    # A system that is scored again under its name replaces its row, wherever its files now lie.
    config = [item.id for item in result.items] if result.is_from_files else result.settings
    return digest(json.dumps([result.task, result.method, result.dataset, config], sort_keys=True))
