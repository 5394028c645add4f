"""Uses a method on the user's own music."""

import contextlib
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from bench.config.run_config import RunConfig
from bench.data import Fold, Item
from bench.display import console
from bench.executors import InlineExecutor, attempt
from bench.running import stages
from bench.running.dispatch import Dispatcher
from bench.running.folds import thin
from bench.running.item_run import ItemRun
from bench.running.runner import Run


def predict_inputs(
    config: RunConfig, inputs: Sequence[Any], *, owns_process: bool = False
) -> Sequence[ItemRun]:
    """Predict task inputs, with a model fitted on all of `config.train` or `config.dataset`, and cached.

    Only a command `owns_process`. A notebook's random state and memory are not ours to use.
    """
    config.check_pairing()
    given = [ItemRun(Item(str(index)), input=value) for index, value in enumerate(inputs)]
    test = [item.after(attempt(partial(stages.check_input, item))) for item in given]
    with started(config) as run:
        _prefer_shipped_model(run)
        if owns_process and len(inputs) == 1 and _is_quick_and_ours(run):
            run.workers = Dispatcher(InlineExecutor(), 1)
        (fold,) = run.predict([Fold([] if all(item.failure for item in test) else training_set(run), test)])
    for text in run.journal.lines():
        console.say(f"Note: {text}")
    return fold.test


def fitted_method(config: RunConfig) -> Any:
    """The method object, fitted as for `predict_inputs`."""
    with started(config) as run:
        _prefer_shipped_model(run)
        return run.fitted(training_set(run))


@contextlib.contextmanager
def started(config: RunConfig) -> Iterator[Run]:
    """A run with workers of its own."""
    with contextlib.closing(config.executor.build()) as executor:
        yield Run(config, executor)


def _prefer_shipped_model(run: Run) -> None:
    """A method that `is_pretrained` is given no examples, unless the user names some."""
    config = run.config
    has_dataset = config.dataset.name != "demo" or any(key.startswith("dataset") for key in config.overrides)
    if getattr(run.method, "is_pretrained", False) and not (config.train or has_dataset):
        run.needs_fitting = False


def _is_quick_and_ours(run: Run) -> bool:
    """Whether a worker would only repeat this process's imports. A plug-in may crash, so it gets one."""
    config = run.config
    wants_worker = config.settings.timeout or "executor" in config.overrides or config.method.entry.is_plugin
    return not (run.needs_fitting or wants_worker)


def training_set(run: Run) -> list[ItemRun]:
    """All of `train`, or else of `dataset`, loaded."""
    if not run.needs_fitting:
        return []
    dataset = (run.config.train or run.config.dataset).build()
    return run.load(dataset, thin(dataset.training_items(), dataset, run.config.settings.limit))
