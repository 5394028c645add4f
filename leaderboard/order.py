"""The ranked tables, which conf/leaderboard.yaml names, and the order of the rest."""

import functools
from collections.abc import Collection, Mapping
from pathlib import Path

from bench.config import registry
from bench.config.yaml_files import read_yaml
from bench.errors import InputError
from bench.results import Result
from bench.spec.values import is_written_as

KINDS = ("Recordings", "Labels alone", "Renders", "Scored from files", "Trials")
RECORDINGS, NO_AUDIO, RENDERS, FROM_FILES, TRIALS = KINDS


def ranked_tables() -> Mapping[str, list[str]]:
    """By task, entries such as `gtzan_concat protocol=decoys`. A plug-in's own file adds to ours."""
    files = (folder / "leaderboard.yaml" for folder in registry.conf_folders())
    tables: dict[str, list[str]] = {}
    for file in filter(Path.is_file, files):
        for task, entries in _read(file, file.read_bytes()).items():
            tables[task] = list(dict.fromkeys([*tables.get(task, []), *entries]))
    return tables


def overrides_of(entry: str) -> dict[str, str]:
    """The words of `bench run` that choose an entry's data."""
    dataset, *words = entry.split()
    pairs = (word.partition("=") for word in words)
    return {"dataset": dataset} | {f"dataset.{key.removeprefix('dataset.')}": v for key, _, v in pairs}


def place_among(entries: Collection[str], result: Result, changed: Collection[str]) -> int | None:
    """The place of the entry that names this run's dataset and every protocol key that it `changed`."""
    for place, entry in enumerate([] if result.is_from_files else entries):
        wanted = overrides_of(entry)
        is_named = wanted.pop("dataset") == result.dataset and wanted.keys() >= set(changed)
        if is_named and all(is_written_as(result.protocol.get(k), text) for k, text in wanted.items()):
            return place
    return None


def kind(result: Result) -> str:
    """One of `KINDS`. Published features count as the recordings that they were computed from."""
    if result.is_from_files:
        return FROM_FILES
    if result.protocol.get("limit"):
        return TRIALS
    audio = result.dataset_about.audio
    return {"rendered": RENDERS, "none": NO_AUDIO}.get(audio, RECORDINGS)


@functools.lru_cache(maxsize=16)
def _read(file: Path, _content: bytes) -> dict[str, list[str]]:
    tables = read_yaml(file).texts or {}
    if not isinstance(tables, dict) or not all(isinstance(entries, list) for entries in tables.values()):
        raise InputError(f"{file} must list tables under each task's name, as in `chords: [guitarset]`.")
    for entry in (entry for entries in tables.values() for entry in entries):
        words = entry.split() if isinstance(entry, str) else []
        if not words or "=" in words[0] or not all("=" in word[1:] for word in words[1:]):
            raise InputError(f"{file}: '{entry}' is no table. Write a dataset's name, then any key=value.")
    return {str(task): [" ".join(entry.split()) for entry in entries] for task, entries in tables.items()}
