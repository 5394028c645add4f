"""Makes a suite's runs, and finds those that the same code has already made of the same files."""

import contextlib
from collections.abc import Iterator, Sequence
from pathlib import Path

from bench import cache
from bench.cache.code_digests import source_digest
from bench.cache.digests import digest
from bench.config.run_config import Component
from bench.config.tasks import get_task
from bench.errors import InputError, is_disk_full
from bench.executors import InlineExecutor
from bench.journal import Journal, muted
from bench.paths import results_folder
from bench.results import Result, read_result
from bench.running.runner import Run, run_all
from bench.running.scoring import score_files
from bench.suite.steps import Step


class Progress:
    """Which runs are done. It is kept in the cache, so a lost record costs only a run."""

    def __init__(self) -> None:
        self._data: dict[str, str] = {}

    def find(self, step: Step) -> Result | None:
        with contextlib.suppress(cache.CacheMiss, InputError):
            return read_result(results_folder() / cache.recall("suite", self._key(step)))
        return None

    def record(self, step: Step, result: Result) -> None:
        """A run with failed items is made again, since they may succeed."""
        if not result.failed:
            cache.store("suite", self._key(step), result.run_id, Journal())

    def _key(self, step: Step) -> str:
        task = get_task(step.task)
        scoring = task.code_digest(), [metric.code_digest() for metric in task.added_metrics.values()]
        if step.config is None:
            files = [Path(step.scored[key]) for key in ("reference", "estimate")]
            made = source_digest(score_files.__module__), files, step.command
            return digest(str(results_folder()), scoring, made)
        config = step.config
        data = [self._data_digest(step.task, own) for own in (config.dataset, config.train) if own]
        method = Run(config, InlineExecutor()).method_digest, config.description()["about"]
        return digest(
            str(results_folder()), scoring, source_digest(Run.__module__), method, data, config.command
        )

    def _data_digest(self, task: str, data: Component) -> str:
        """Of its code, its config and its items, whose files stand for their content."""
        if (key := repr((task, data.as_json()))) not in self._data:
            with muted():
                dataset = data.build()
                items = dataset.items()
            try:
                listed = digest(items)
            except TypeError:  # An item may hold any object.
                listed = digest(repr(items))
            self._data[key] = digest(source_digest(type(dataset).__module__), key, listed)
        return self._data[key]


def make(steps: Sequence[Step]) -> Iterator[Step]:
    """Yield each step with its result, or with why it could not run. The runs share their workers."""
    for step in (step for step in steps if step.scored):
        words = dict(step.scored)
        try:
            paths = Path(words["reference"]), Path(words["estimate"])
            step.result = score_files(
                words["task"], *paths, name=words.get("name"), dataset=words.get("dataset")
            )
        except InputError as error:
            step.why_skipped = str(error)
        yield step
    waiting = [step for step in steps if step.config]
    while waiting:
        try:
            for result in run_all([step.config for step in waiting if step.config]):
                waiting[0].result = result
                yield waiting.pop(0)
        except InputError as error:  # One table's fault must not cost the others.
            if not waiting or is_disk_full(error.__context__ or error):
                raise
            waiting[0].why_skipped = str(error)
            yield waiting.pop(0)
