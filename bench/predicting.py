"""Uses a method on the user's own music."""

import contextlib
from collections.abc import Sequence
from functools import partial
from typing import Any

from bench import console, stages
from bench.config import RunConfig
from bench.data import Example
from bench.executors import Failure, attempt
from bench.folds import thin
from bench.pipeline import Batch, Pipeline, Slot
from bench.runner import check_pairing
from bench.stages import Outcome


def predict_inputs(config: RunConfig, inputs: Sequence[Any]) -> list[Outcome | Failure]:
    """Predict task inputs, with a model fitted on all of `config.train` or `config.dataset`, and cached."""
    check_pairing(config)
    with contextlib.closing(config.executor.build()) as executor:
        pipeline = Pipeline(config, executor)
        batch = Batch({}, [attempt(partial(stages.inspect_example, Example(x, None), [])) for x in inputs])
        if pipeline.needs_fitting and not all(isinstance(slot, Failure) or slot.error for slot in batch.test):
            batch.train = _training_set(config, pipeline)
        (outcomes,) = pipeline.predict([batch])
    for text in pipeline.notes:
        console.say(f"Note: {text}")
    return outcomes


def fitted_method(config: RunConfig) -> Any:
    """The method object, fitted as for `predict_inputs`."""
    with contextlib.closing(config.executor.build()) as executor:
        pipeline = Pipeline(config, executor)
        return pipeline.fitted(Batch(_training_set(config, pipeline) if pipeline.needs_fitting else {}, []))


def _training_set(config: RunConfig, pipeline: Pipeline) -> dict[str, Slot]:
    dataset = (config.train or config.dataset).build()
    items = thin(dataset.training_items(), dataset, config.settings.limit)
    return dict(zip((item.id for item in items), pipeline.load(dataset, items), strict=True))
