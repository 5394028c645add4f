"""The jobs that a run hands to its workers: load, prepare, fit and predict."""

import contextlib
import dataclasses
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cloudpickle
import numpy as np

from bench import cache
from bench.audio import Recording, checked_duration
from bench.codec import UnstorableError
from bench.data import Dataset, Example, Item
from bench.digests import derive_seed, digest
from bench.errors import InputError
from bench.journal import Journal, journalled
from bench.paths import cache_folder, write_bytes
from bench.recorder import score
from bench.sources import source_digest
from bench.tasks import get_task
from bench.tasks.base import Scores


@dataclass(frozen=True)
class Loaded:
    example: Example[Any, Any]
    input_digest: str
    fingerprint: str
    audio_seconds: float | None
    notes: list[str]
    error: str | None
    """Set if the reference could be read but the audio is damaged."""


@dataclass(frozen=True)
class Model:
    """A method as fitted for one fold. `key` hashes its code, its config and its training data."""

    key: str
    path: Path | None = None
    """A scratch file with the fitted object, removed when the run ends. None until it is needed."""


@dataclass(frozen=True)
class Outcome:
    prediction: Any
    journal: Journal
    scores: Scores | None = None
    file: bytes | None = None
    scoring_notes: Sequence[str] = ()


def load(dataset: Dataset, item: Item) -> Loaded:
    with journalled() as journal:
        example = dataset.load(item)
    return inspect_example(example, journal.notes)


def inspect_example(example: Example[Any, Any], notes: list[str]) -> Loaded:
    """Hash an example and check its audio, so that a damaged file never reaches a method's `fit`."""
    recordings = list(_recordings(example.input))
    seconds, error = None, None
    try:
        with journalled() as journal:
            durations = [_duration(recording) for recording in recordings]
    except InputError as damage:
        # Not hashed: the file may be unreadable, or too large.
        sizes = [recording.path.stat().st_size for recording in recordings if recording.path.is_file()]
        error, input_digest = str(damage), digest("damaged", sizes)
    else:
        seconds = sum(durations) if durations else getattr(example.input, "duration", None)
        input_digest, notes = digest(example.input), list(dict.fromkeys([*notes, *journal.notes]))
    return Loaded(example, input_digest, digest(input_digest, example.reference), seconds, notes, error)


def prepare(method: Any, loaded: Loaded) -> None:
    """Fill the cache with what `fit` will ask of one training item."""
    method.prepare(loaded.example.input)


def fit(method: Any, examples: Sequence[Example[Any, Any]], model: Model, seed: int) -> Journal:
    """Fit, or restore from the cache, and leave the object at `model.path`."""
    assert model.path is not None
    with journalled() as journal:
        if hasattr(method, "fit"):
            try:
                vars(method).update(cache.recall("models", model.key))
            except cache.CacheMiss:
                _fit_and_store(method, examples, model.key, seed)
    cache.store("fits", model.key, journal.cpu_seconds, journal)
    write_bytes(model.path, cloudpickle.dumps(method))
    return journal


def predict(task_name: str, model: Model, loaded: Loaded, seed: int) -> Outcome:
    """Predict from the input alone, then score if there is a reference."""
    task, reference = get_task(task_name), loaded.example.reference

    def compute() -> Any:
        assert model.path is not None
        # A fresh copy for each item, so that no state carries over and the order cannot matter.
        method = cloudpickle.loads(model.path.read_bytes())
        _seed_globals(derive_seed(seed, loaded.input_digest))
        with journalled() as cost:
            prediction = method.predict(loaded.example.input)
        if prediction is None:
            raise InputError(f"{type(method).__name__}.predict returned None. It must return its prediction.")
        return prediction, cost

    prediction_key = digest(model.key, loaded.input_digest)
    prediction, cost = cache.remember("predictions", prediction_key, compute)
    if reference is None:
        return Outcome(prediction, cost)
    key = digest(source_digest(type(task).__module__), prediction, reference)
    with journalled() as scoring:
        scores, file = cache.remember("scores", key, lambda: score(task, reference, prediction))
    return Outcome(prediction, cost, scores, file, scoring.notes)


def _fit_and_store(method: Any, examples: Sequence[Example[Any, Any]], key: str, seed: int) -> None:
    _seed_globals(seed)
    configured = {name: value for name, value in vars(method).items() if isinstance(value, Path)}
    with journalled() as journal:
        method.fit(examples)
    state = {
        k: value for k, value in vars(method).items() if k not in configured or value is not configured[k]
    }
    with contextlib.suppress(UnstorableError):  # Such a method is fitted again when it is next needed.
        cache.store("models", key, state, journal)


def _seed_globals(seed: int) -> None:
    random.seed(seed)
    np.random.seed(seed)


def _duration(recording: Recording) -> float:
    stated = recording.duration  # The header alone, so that a file past the limits is refused at once.
    is_ours = recording.path.parent == cache_folder() / "files"
    return stated if is_ours else checked_duration(recording)


def _recordings(value: Any) -> Iterator[Recording]:
    if isinstance(value, Recording):
        yield value
    elif dataclasses.is_dataclass(value):
        for field in dataclasses.fields(value):
            yield from _recordings(getattr(value, field.name))
    elif isinstance(value, list | tuple):
        for element in value:
            yield from _recordings(element)
