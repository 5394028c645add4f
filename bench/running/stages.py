"""The jobs that a run hands to its workers: load, prepare, fit, predict and score."""

import contextlib
import copy
import dataclasses
import random
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import cloudpickle
import numpy as np

from bench import cache
from bench.cache.codec import UnstorableError
from bench.cache.digests import derive_seed, digest
from bench.data import Dataset, Example, Method
from bench.errors import InputError, describe
from bench.executors import Failure
from bench.journal import Journal, journalled, muted
from bench.media.audio import Recording, checked_duration, recordings_in
from bench.media.formats import is_plain_pcm
from bench.models import state
from bench.models.model_file import read_state
from bench.paths import cache_folder, write_bytes
from bench.running.item_run import ItemRun
from bench.running.item_scores import score
from bench.tasks.base import AnyTask


def load(dataset: Dataset, run: ItemRun) -> ItemRun:
    with journalled() as journal:
        example = dataset.load(run.item)
    return check_input(run.updated(journal, input=example.input, reference=example.reference))


def check_input(run: ItemRun) -> ItemRun:
    """Hash an item and decode its audio, so that a damaged file never reaches a method."""
    recordings = list(recordings_in(run.input))
    try:
        with journalled() as journal:
            durations = [_duration(recording) for recording in recordings]
    except InputError as damage:
        # Not hashed: the file may be unreadable, or too large.
        sizes = [recording.path.stat().st_size for recording in recordings if recording.path.is_file()]
        run = dataclasses.replace(run, failure=Failure(str(damage)), input_digest=digest("damaged", sizes))
    else:
        seconds = sum(durations) if durations else getattr(run.input, "duration", None)
        run = run.updated(journal, input_digest=digest(run.input), audio_seconds=seconds)
    return dataclasses.replace(run, fingerprint=digest(run.input_digest, run.reference))


def prepare(method: Method, given: Any) -> None:
    """Fill the cache with what `fit` will ask of one training input."""
    method.prepare(given)


def fit(method: Method, examples: Sequence[Example[Any, Any]], key: str, scratch: Path, seed: int) -> None:
    """Fit, or restore from the cache, and leave the fitted object in `scratch` for the other workers."""
    with journalled() as journal:
        if hasattr(method, "fit") and (restored := _recalled(method, key)) is not None:
            method = restored
        elif hasattr(method, "fit"):
            with contextlib.suppress(_Unstored):  # Such a method is fitted again when it is next needed.
                _fit_and_store(method, examples, key, seed)
    _hand_over(method, key, scratch, journal)


def fit_to_files(method: Method, examples: Sequence[Example[Any, Any]], key: str, seed: int) -> state.Files:
    """The fitted state for a model file, once it has been seen to load."""
    with journalled() as journal:
        if _recalled(method, key) is None:
            _fit_and_store(copy.deepcopy(method), examples, key, seed)
    cache.store("fits", key, journal.cpu_seconds, journal)
    with muted():
        files = cache.recall("models", key)
        state.restore(method, files)
    return files


def load_model(method: Method, path: Path, key: str, scratch: Path) -> None:
    """As `fit`, from a model file."""
    files = read_state(path)
    try:
        with journalled() as journal:
            method = state.restore(method, files)
    except Exception as error:
        cause = error if isinstance(error, UnstorableError) else describe(error)
        raise InputError(f"Cannot load {path}: {cause}.") from None
    _hand_over(method, key, scratch, Journal(notes=journal.notes))


def fitted_copy(key: str, scratch: Path) -> Any:
    return cloudpickle.loads((scratch / f"model-{key}").read_bytes())


def predict(task: AnyTask, key: str, scratch: Path, seed: int, run: ItemRun) -> ItemRun:
    """Predict from the input alone with the model of this key, then score if there is a reference."""

    def compute() -> Any:
        # A fresh copy for each item, so that no state carries over and the order cannot matter.
        method = fitted_copy(key, scratch)
        _seed_globals(derive_seed(seed, run.input_digest))
        with journalled() as cost:
            prediction = method.predict(run.input)
        if prediction is None:
            raise InputError(f"{type(method).__name__}.predict returned None. It must return its prediction.")
        return prediction, cost

    prediction, cost = cache.remember("predictions", digest(key, run.input_digest), compute)
    run = run.updated(cost, prediction=prediction, cpu_seconds=cost.cpu_seconds)
    return run if run.reference is None else score(task, run)


class _Unstored(InputError):
    """The method was fitted, and its state cannot be written."""


def _recalled(method: Method, key: str) -> Any:
    """A fitted copy from the cache, or None."""
    with contextlib.suppress(cache.CacheMiss, Exception):  # Fitting again mends whatever is wrong with it.
        return state.restore(copy.deepcopy(method), cache.recall("models", key))
    return None


def _fit_and_store(method: Method, examples: Sequence[Example[Any, Any]], key: str, seed: int) -> None:
    _seed_globals(seed)
    unfitted = dict(vars(method))
    with journalled() as journal:
        method.fit(examples)
    try:
        files = state.dump(method, unfitted)
    except UnstorableError as error:
        raise _Unstored(
            f"The fitted {type(method).__name__} cannot be saved: {error}. Keep plain values, arrays, "
            "dataclasses and scikit-learn estimators, or give it save(folder) and load(folder)."
        ) from None
    cache.store("models", key, files, journal)


def _hand_over(method: Method, key: str, scratch: Path, journal: Journal) -> None:
    cache.store("fits", key, journal.cpu_seconds, journal)
    write_bytes(scratch / f"model-{key}", cloudpickle.dumps(method))


def _seed_globals(seed: int) -> None:
    random.seed(seed)
    np.random.seed(seed)


def _duration(recording: Recording) -> float:
    stated = recording.duration  # The header alone, so that a file past the limits is refused at once.
    is_ours = recording.path.parent == cache_folder() / "files"
    return stated if is_ours or is_plain_pcm(recording.path) else checked_duration(recording)
