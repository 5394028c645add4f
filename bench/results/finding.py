"""Finds stored runs by id, name, sweep or folder, and filters them."""

import fnmatch
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from bench.display.console import say
from bench.errors import InputError, unknown
from bench.paths import results_folder
from bench.results.folders import result_files, stored_folders
from bench.results.reading import read_result
from bench.results.result import Result

FILTERS = ("task", "method", "dataset", "name", "tags")
_SWEEP, _CREATED = (re.compile(rb'"%b": ?"([\w:.+-]+)"' % key) for key in (b"sweep_id", b"created"))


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
        sweeps = sweep_ids() if str(name).strip() else []
        matches = [key for key in sweeps if key.startswith(str(name)) or key.endswith(str(name))]
        if len(matches) != 1:
            raise
        return sweep_runs(matches[0])


def select(names: Sequence[str | Path], **wanted: str | Sequence[str] | None) -> list[Result]:
    """The runs with these names, or else all, that pass the filters. One at least, and none twice."""
    if not (names or any(wanted.values())):
        raise InputError("Name some runs, or choose them with a filter such as tags=paper. See `bench runs`.")
    runs = (run for name in names for run in find_runs(name)) if names else each_stored(warn=True)
    if not (kept := list({run.run_id: run for run in matching(runs, **wanted)}.values())):
        raise InputError("No run passes the filters. `bench runs` lists them all.")
    return kept if names else sorted(kept, key=lambda run: run.created)


def named(name: str) -> list[list[Result]]:
    """The runs with this name, oldest first. Those of one sweep are together."""
    launches: dict[str, list[Result]] = {}
    for run in (run for run in _holding(f'"name": {json.dumps(name)}') if run.name == name):
        launches.setdefault(run.sweep_id or run.run_id, []).append(run)
    return list(launches.values())


def each_stored(folders: Iterable[Path] | None = None, *, warn: bool = False) -> Iterator[Result]:
    """One at a time, by id. A damaged run is left out: it is reported when it is asked for."""
    for folder in stored_folders() if folders is None else folders:
        try:
            yield read_result(folder)
        except InputError as error:
            if warn:
                say(f"Left out: {error}")


def stored_runs(folders: Iterable[Path]) -> list[Result]:
    """As `each_stored`, oldest first."""
    return sorted(each_stored(folders), key=lambda run: run.created)


def sweep_ids() -> list[str]:
    """Of the stored sweeps, oldest first."""
    starts: dict[str, bytes] = {}
    for folder in stored_folders():
        content = (folder / "result.json").read_bytes()
        if (sweep := _SWEEP.search(content)) and (created := _CREATED.search(content)):
            name = sweep[1].decode()
            starts[name] = min(starts.get(name, created[1]), created[1])
    return sorted(starts, key=starts.__getitem__)


def sweep_runs(sweep_id: str) -> list[Result]:
    """Oldest first."""
    return [run for run in _holding(json.dumps(sweep_id)) if run.sweep_id == sweep_id]


def matching(runs: Iterable[Result], **wanted: str | Sequence[str] | None) -> Iterator[Result]:
    """By `FILTERS`. A run needs all the `tags`, and one value of each other filter. `*` is a wildcard."""

    for key in (key for key in wanted if key not in FILTERS):
        raise unknown("filter", key, FILTERS)

    def fits(run: Result, key: str, given: str | Sequence[str]) -> bool:
        values = [*given.strip("[]").split(",")] if isinstance(given, str) else given
        if key == "tags":
            return {value.strip() for value in values} <= set(run.tags)
        own = getattr(run, key)
        return own is not None and (own == given or any(fnmatch.fnmatchcase(own, v) for v in values))

    return (run for run in runs if all(fits(run, k, v) for k, v in wanted.items() if v is not None))


def _holding(text: str) -> list[Result]:
    """The runs whose file has this text. Parsing every result would be slow."""
    needle = text.encode()
    return stored_runs(f for f in stored_folders() if needle in (f / "result.json").read_bytes())


def _newest_named(name: str) -> list[Result]:
    """A name that is used again moves to the new run, so that a script can be run twice."""
    launches = named(name)
    if len(launches) > 1:
        say(f"Note: '{name}' was given {len(launches)} times. Using the newest, {launches[-1][0].run_id}.")
    return launches[-1] if launches else []
