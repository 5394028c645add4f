"""The public interface, the plug-in contract and methods/dsp document every parameter."""

import importlib
import inspect
import pkgutil
import re
import typing

import pytest

import bench
import bench.methods.dsp
from bench import abilities
from tests.sample_files import TASK_NAMES

PROTOCOLS = [
    value for value in vars(abilities).values() if typing.Protocol in getattr(value, "__bases__", ())
]


def documented_objects():
    public = [
        bench,
        *map(importlib.import_module, ["bench.regression", *(f"bench.tasks.{t}" for t in TASK_NAMES)]),
    ]
    found = [*PROTOCOLS, *(getattr(module, name) for module in public for name in module.__all__)]
    for _, name, _ in pkgutil.iter_modules(bench.methods.dsp.__path__, "bench.methods.dsp."):
        members = vars(importlib.import_module(name)).items()
        found += [v for k, v in members if k[0] != "_" and getattr(v, "__module__", None) == name]
    for cls in filter(inspect.isclass, list(found)):
        found += [
            getattr(cls, name)
            for name in vars(cls)
            if name[0] != "_" and name not in ("implied_config", "types")
        ]
    return [value for value in found if callable(value) and value not in (bench.InputError, *PROTOCOLS)]


@pytest.mark.parametrize("value", documented_objects(), ids=lambda value: value.__qualname__)
def test_each_parameter_is_in_a_numpydoc_section(value):
    names = inspect.signature(getattr(value, "py_func", value)).parameters
    parameters = {name for name in names if name != "self" and not name.startswith("_")}
    section = (inspect.getdoc(value) or "").partition("Parameters\n----------\n")[2].partition("\n\n")[0]
    heads = [line.partition(" : ")[0] for line in section.splitlines() if not line.startswith(" ")]
    assert set(re.findall(r"\w+", " ".join(heads))) == parameters
