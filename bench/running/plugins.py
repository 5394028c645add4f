"""The method and the data of one run, built from its spec."""

from dataclasses import dataclass
from pathlib import Path

from bench.abilities import Method, requires_fit
from bench.cache.code_digests import source_digest
from bench.cache.digests import digest
from bench.config.building import build_dataset, build_method, method_digest
from bench.data import Dataset
from bench.spec.run_spec import RunSpec


@dataclass(frozen=True)
class RunMethod:
    """A method that has its config and is not fitted. The steps of a run work on copies of it."""

    instance: Method
    requires_fit: bool
    """Whether it is given training examples."""
    seed: int
    key: str
    """For the cache: a hash of its code, its config and what it depends on."""
    code_key: str
    """A hash of its code alone."""
    is_object: bool = False
    """Whether it was given as a Python object, whose class other processes cannot find by name."""
    model_file: Path | None = None
    """Loaded in place of fitting."""
    model_file_key: str | None = None
    """A hash of that file."""


@dataclass(frozen=True)
class RunData:
    test: Dataset
    train: Dataset | None = None
    """Set by `train=`, for a method that is fitted."""

    @property
    def training_source(self) -> Dataset:
        return self.train or self.test


def set_up_method(spec: RunSpec) -> RunMethod:
    instance = build_method(spec)
    if spec.method_object:
        code_key = spec.method_object.token
        key = digest(code_key, spec.method.config())
    else:
        code_key = source_digest(type(instance).__module__)
        key = method_digest(instance, spec.method)
    model_file_key = None
    if spec.kind == "model":
        model_file_key = digest(spec.settings.model)
    return RunMethod(
        instance=instance,
        requires_fit=requires_fit(instance) and spec.kind != "model",
        seed=spec.settings.seed,
        key=key,
        code_key=code_key,
        is_object=spec.method_object is not None,
        model_file=spec.settings.model,
        model_file_key=model_file_key,
    )


def set_up_data(spec: RunSpec, method: RunMethod) -> RunData:
    test = build_dataset(spec.dataset, spec.task)
    if spec.train and method.requires_fit:
        return RunData(test, build_dataset(spec.train, spec.task))
    return RunData(test)
