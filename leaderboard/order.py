"""Which of a task's tables come first. conf/leaderboard.yaml names those that lead."""

import functools
from collections.abc import Collection, Mapping

import yaml

from bench.config.registry import CONF
from bench.results import Result
from bench.results.comparison import value_text

RECORDINGS, RENDERS, FROM_FILES = KINDS = ("Recordings", "Renders", "Scored from files")


@functools.cache
def leading_tables() -> Mapping[str, list[str]]:
    """By task, entries such as `gtzan_concat protocol=decoys`."""
    return yaml.safe_load((CONF / "leaderboard.yaml").read_bytes())


def leading_place(result: Result, changed: Collection[str]) -> int | None:
    """The place of the entry that names this run's dataset and every protocol key that it `changed`."""
    for place, entry in enumerate(leading_tables().get(result.task, []) if result.protocol else []):
        dataset, *words = entry.split()
        wanted = {f"dataset.{key}": value for key, _, value in (word.partition("=") for word in words)}
        is_set = all(value_text(result.protocol.get(key)) == value for key, value in wanted.items())
        if dataset == result.dataset and is_set and wanted.keys() >= set(changed):
            return place
    return None


def kind(result: Result) -> str:
    """One of `KINDS`. Published features count as the recordings that they were computed from."""
    if not result.protocol:
        return FROM_FILES
    return RENDERS if result.about.get("dataset", {}).get("audio") == "rendered" else RECORDINGS
