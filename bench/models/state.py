"""What fitting left in a method, as files that hold no code. The cache and model files both keep these."""

import dataclasses
import enum
import inspect
import io
import re
import tempfile
from collections import Counter, OrderedDict, defaultdict
from collections.abc import Mapping
from pathlib import Path, PurePosixPath
from typing import Any

import numpy as np

from bench.abilities import SavesState, has_ability
from bench.cache import store_file
from bench.cache.code_digests import imports_of
from bench.cache.codec import Codec, UnstorableError
from bench.errors import describe
from bench.models import estimators
from bench.paths import cache_folder

_STATE_FILE = "state.npz"
_OWN_FOLDER = "own/"  # For the files that a method's own `save` writes.
# Packages whose dataclasses are safe to build. Others of the harness start programs or import modules.
_SAFE_PACKAGES = re.compile(r"bench\.(methods|tasks|annotations|media|data)(\..*)?")
_MAPPINGS = {"Counter": Counter, "OrderedDict": OrderedDict}
_FACTORIES = {kind.__name__: kind for kind in (int, float, str, list, dict, set, Counter)}

Files = dict[str, bytes]


def dump(method: Any, unfitted: Mapping[str, Any]) -> Files:
    """A fitted method's state. `unfitted` is its `vars` from before `fit`.

    Raises `UnstorableError`, naming the attribute that cannot be stored.
    """
    if has_ability(method, SavesState):
        return _call_own_save(method)
    codec = _StateCodec(method)
    state = _fitted_attributes(method, unfitted)
    stream = io.BytesIO()
    try:
        codec.write(stream, state)
    except UnstorableError:
        _check_each_attribute(codec, state)
        raise
    return {_STATE_FILE: stream.getvalue()}


def restore(method: Any, files: Mapping[str, bytes]) -> Any:
    """The fitted method, from one that has only its config."""
    if _STATE_FILE not in files:
        return _call_own_load(method, files)
    state = _StateCodec(method).read(io.BytesIO(files[_STATE_FILE]))
    for name in state:
        class_member = getattr(type(method), name, None)
        if inspect.isroutine(class_member):
            raise UnstorableError(f"it would replace the method's `{name}`")
    vars(method).update(state)
    return method


def _fitted_attributes(method: Any, unfitted: Mapping[str, Any]) -> dict[str, Any]:
    """The attributes that `fit` has set, or may have changed in place."""
    attributes = {}
    for name, value in vars(method).items():
        is_same_object = name in unfitted and unfitted[name] is value
        if is_same_object and _is_immutable(value):
            continue
        attributes[name] = value
    return attributes


def _is_immutable(value: Any) -> bool:
    if isinstance(value, Path | enum.Enum | str | int | float | None):
        return True
    return inspect.isroutine(value) or inspect.isclass(value)


def _check_each_attribute(codec: Codec, state: Mapping[str, Any]) -> None:
    """Raises `UnstorableError` with the name of the first attribute that cannot be stored."""
    for name, value in state.items():
        try:
            codec.encode(value, {})
        except UnstorableError as error:
            raise UnstorableError(f"self.{name}: {error}") from None


def _call_own_save(method: Any) -> Files:
    files = {}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        try:
            method.save(folder)
        except Exception as error:
            raise UnstorableError(f"its save(folder) raised {describe(error)}") from None
        for path in sorted(folder.rglob("*")):
            if path.is_file():
                name = _OWN_FOLDER + path.relative_to(folder).as_posix()
                files[name] = path.read_bytes()
    if not files:
        raise UnstorableError("its save(folder) wrote no file into the folder")
    return files


def _call_own_load(method: Any, files: Mapping[str, bytes]) -> Any:
    if not has_ability(method, SavesState):
        raise UnstorableError("it was written by the method's own `save`, and the method has no `load` now")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name, content in files.items():
            relative_path = PurePosixPath(name.removeprefix(_OWN_FOLDER))
            path = (folder / relative_path).resolve()
            if not path.is_relative_to(folder.resolve()):
                raise UnstorableError(f"its file {name} lies outside its folder")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        loaded = method.load(folder)
    if isinstance(loaded, type(method)):  # `load` is a class method.
        return loaded
    return method


def _own_modules(method: Any) -> set[str]:
    """The user's modules behind a method: those of its class and its bases, and those that they import."""
    modules = set()
    for cls in type(method).__mro__[:-1]:  # The last is `object`.
        if cls.__module__ not in ("typing", "abc"):
            modules.add(cls.__module__)
    for module in modules - {"__main__"}:
        imported_files, _ = imports_of(module)
        modules.update(imported_files)
    return {module for module in modules if module.partition(".")[0] != "bench"}


class _StateCodec(Codec):
    """The cache's codec, changed for model files.

    It stores a cached file's content and not its path, and keeps NumPy's scalar types. It imports no module
    merely because a file names it.
    """

    def __init__(self, method: Any) -> None:
        self._own_modules = _own_modules(method)

    def encode(self, value: Any, arrays: dict[str, Any]) -> Any:
        if isinstance(value, np.generic) and not isinstance(value, np.str_):
            return {"scalar": self.encode(np.asarray(value), arrays)}
        if isinstance(value, Path):
            if value.parent != cache_folder() / "files":
                return {"path": str(value)}
            return {"content": [self.encode(value.read_bytes(), arrays), value.suffix]}
        if type(value) in _MAPPINGS.values():
            return {"mapping": [type(value).__name__, self.encode(dict(value), arrays)]}
        if type(value) is defaultdict and value.default_factory in _FACTORIES.values():
            factory: Any = value.default_factory
            return {"defaultdict": [factory.__name__, self.encode(dict(value), arrays)]}
        if dataclasses.is_dataclass(value) and not isinstance(value, type):
            cls = type(value)
            is_nested_class = "." in cls.__qualname__
            if is_nested_class or not self._is_trusted_module(cls.__module__):
                return self.encode_other(value, arrays)
        return super().encode(value, arrays)

    def encode_other(self, value: Any, arrays: dict[str, Any]) -> Any:
        return {"skops": self.encode(estimators.dumps(value, self._own_modules), arrays)}

    def decode(self, node: Any, arrays: Any) -> Any:
        match node:
            case {"scalar": array}:
                return self.decode(array, arrays)[()]
            case {"path": text}:
                return Path(text)
            case {"content": [data, suffix]}:
                safe_suffix = re.sub(r"[^.\w]", "", suffix)
                return store_file(self.decode(data, arrays), safe_suffix)
            case {"mapping": [kind, content]}:
                return _MAPPINGS[kind](self.decode(content, arrays))
            case {"defaultdict": [factory, content]}:
                return defaultdict(_FACTORIES[factory], self.decode(content, arrays))
            case {"skops": data}:
                return estimators.loads(self.decode(data, arrays), self._own_modules)
        return super().decode(node, arrays)

    def find_dataclass(self, module: str, name: str) -> type:
        if self._is_trusted_module(module):
            cls = super().find_dataclass(module, name)
            if cls.__module__ == module:  # It is defined there, and not just imported.
                return cls
        raise UnstorableError(f"it holds {module}.{name}, which is not in the method's code")

    def _is_trusted_module(self, module: str) -> bool:
        return module in self._own_modules or bool(_SAFE_PACKAGES.fullmatch(module))
