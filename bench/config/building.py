"""Builds the plug-ins that a spec names."""

import dataclasses
from typing import Any

from bench.abilities import DescribesData, HasDependencies, Method, has_ability
from bench.cache.code_digests import source_digest
from bench.cache.digests import digest, exact_digest
from bench.config import registry
from bench.config.entry import Entry
from bench.config.instances import copy_with_fields, object_entry
from bench.data import Dataset
from bench.errors import InputError
from bench.spec.about import DatasetAbout, MethodAbout
from bench.spec.run_spec import Component, RunSpec


def build(entry: Entry[Any], component: Component) -> Any:
    try:
        return entry.load_class()(**component.params)
    except ValueError as error:
        raise _refusal(entry.kind, component, error) from None


def method_entry(spec: RunSpec) -> Entry[MethodAbout]:
    if spec.method_object:
        return object_entry(spec.method_object)
    return registry.find_method(spec.method.name)


def build_method(spec: RunSpec) -> Method:
    """A method that has its config and is not fitted."""
    if spec.method_object is None:
        return build(method_entry(spec), spec.method)
    try:
        return copy_with_fields(spec.method_object.instance, spec.method.params)
    except ValueError as error:
        raise _refusal("method", spec.method, error) from None


def build_dataset(dataset: Component, task: str) -> Dataset:
    return build(registry.find_dataset(dataset.name, task), dataset)


def build_executor(spec: RunSpec) -> Any:
    """The caller closes it."""
    assert spec.executor is not None
    return build(registry.find("executor", spec.executor.name), spec.executor)


def dataset_about(dataset: Component, task: str) -> DatasetAbout:
    """What its YAML file declares, and what it says of itself under this config."""
    entry = registry.find_dataset(dataset.name, task)
    if has_ability(entry.load_class(), DescribesData):
        return entry.about.updated(build(entry, dataset).about())
    return entry.about


def check_pairing(spec: RunSpec) -> None:
    """Raise `InputError` if the method refuses its config, or cannot run on the data."""
    build_method(spec)
    if method_entry(spec).about.accepts_features:
        return
    for data in filter(None, (spec.dataset, spec.train)):
        if registry.find_dataset(data.name, spec.task).about.audio == "features":
            raise InputError(
                f"The method '{spec.method.name}' needs audio, "
                f"and the dataset '{data.name}' has only features computed from it."
            )


def method_digest(method: Any, component: Component) -> str:
    """Hash a built method's code, its config and what it depends on.

    A path stands for its content, unless its field is marked `compare=False`.
    """
    params = dict(component.params)
    for field in dataclasses.fields(method):
        if field.name in params and not field.compare:
            params[field.name] = str(params[field.name])
    dependencies = None
    if has_ability(method, HasDependencies):
        dependencies = method.depends_on()
    cls = type(method)
    return digest(cls.__qualname__, source_digest(cls.__module__), exact_digest(params), dependencies)


def _refusal(kind: str, component: Component, error: ValueError) -> InputError:
    return InputError(f"The {kind} '{component.name}' refuses its config: {error}")
