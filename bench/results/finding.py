"""Finds stored runs by id, name, sweep or folder, and filters them."""

import fnmatch
import json
from collections.abc import Iterable, Sequence
from pathlib import Path

from bench.display.console import say
from bench.errors import InputError, unknown
from bench.paths import results_folder
from bench.results.folders import result_files, stored_folders
from bench.results.result import Result, read_result

FILTERS = ("task", "method", "dataset", "name", "tags")


def locate(run: str | Path) -> Path:
    """One run's folder, from its path, its id, its name, or the start or end of its id."""
    if Path(run, "result.json").is_file():
        return Path(run)
    if (results_folder() / str(run) / "result.json").is_file():
        return results_folder() / str(run)
    if launch := _newest_named(str(run)):
        if len(launch) > 1:
            ids = ", ".join(result.run_id for result in launch)
            raise InputError(f"'{run}' names a sweep of {len(launch)} runs. Give one of their ids: {ids}.")
        return results_folder() / launch[0].run_id
    if not str(run).strip():
        raise InputError("A run's id or name is empty.")
    if Path(run).exists():
        raise InputError(f"{run} is not the folder of a run: it holds no result.json.")
    folders = stored_folders()
    matches = [f for f in folders if f.name.startswith(str(run)) or f.name.endswith(str(run))]
    if not matches:
        recent = stored_runs(folders[-10:])
        raise unknown("run", str(run), (result.name or result.run_id for result in recent))
    if len(matches) > 1:
        raise InputError(f"'{run}' fits {len(matches)} runs. Give more of the id.")
    return matches[0]


def find_runs(name: str | Path) -> list[Result]:
    """The run with this id or name, the runs of the sweep with this id or name, or those at this path."""
    is_run = any((place / name / "result.json").is_file() for place in (Path(), results_folder()))
    if not is_run and isinstance(name, str) and (launch := _newest_named(name)):
        return launch
    if str(name) and Path(name).exists() and (files := result_files(Path(name))):
        return sorted(map(read_result, files), key=lambda run: run.created)
    try:
        return [read_result(locate(name))]
    except InputError:
        sweeps = stored_sweeps() if str(name).strip() else {}
        matches = [key for key in sweeps if key.startswith(str(name)) or key.endswith(str(name))]
        if len(matches) != 1:
            raise
        return sweeps[matches[0]]


def select(names: Sequence[str | Path], **wanted: str | Sequence[str] | None) -> list[Result]:
    """The runs with these names, or else all, that pass the filters. One at least, and none twice."""
    if not (names or any(wanted.values())):
        raise InputError("Name some runs, or choose them with a filter such as tags=paper. See `bench runs`.")
    runs = [run for name in names for run in find_runs(name)] if names else stored_runs(warn=True)
    if not (kept := matching(list({run.run_id: run for run in runs}.values()), **wanted)):
        raise InputError("No run passes the filters. `bench runs` lists them all.")
    return kept


def named(name: str) -> list[list[Result]]:
    """The runs with this name, oldest first. Those of one sweep are together."""
    needle = f'"name": {json.dumps(name)}'.encode()  # Parsing every result would be slow.
    likely = (folder for folder in stored_folders() if needle in (folder / "result.json").read_bytes())
    launches: dict[str, list[Result]] = {}
    for run in (run for run in stored_runs(likely) if run.name == name):
        launches.setdefault(run.sweep_id or run.run_id, []).append(run)
    return list(launches.values())


def stored_runs(folders: Iterable[Path] | None = None, *, warn: bool = False) -> list[Result]:
    """Oldest first. A damaged run is left out: it is reported when it is asked for."""
    runs = []
    for folder in stored_folders() if folders is None else folders:
        try:
            runs.append(read_result(folder))
        except InputError as error:
            if warn:
                say(f"Left out: {error}")
    return sorted(runs, key=lambda run: run.created)


def stored_sweeps() -> dict[str, list[Result]]:
    """The runs of each sweep by its id, oldest first."""
    sweeps: dict[str, list[Result]] = {}
    for run in stored_runs():
        if run.sweep_id:
            sweeps.setdefault(run.sweep_id, []).append(run)
    return sweeps


def matching(runs: Sequence[Result], **wanted: str | Sequence[str] | None) -> list[Result]:
    """By `FILTERS`. A run needs all the `tags`, and one value of each other filter. `*` is a wildcard."""

    for key in (key for key in wanted if key not in FILTERS):
        raise unknown("filter", key, FILTERS)

    def fits(run: Result, key: str, given: str | Sequence[str]) -> bool:
        values = [*given.strip("[]").split(",")] if isinstance(given, str) else given
        if key == "tags":
            return {value.strip() for value in values} <= set(run.tags)
        own = getattr(run, key)
        return own is not None and (own == given or any(fnmatch.fnmatchcase(own, v) for v in values))

    return [run for run in runs if all(fits(run, k, v) for k, v in wanted.items() if v is not None)]


def _newest_named(name: str) -> list[Result]:
    """A name that is used again moves to the new run, so that a script can be run twice."""
    launches = named(name)
    if len(launches) > 1:
        say(f"Note: '{name}' was given {len(launches)} times. Using the newest, {launches[-1][0].run_id}.")
    return launches[-1] if launches else []
