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

_STATE, _OWN = "state.npz", "own/"
# The rest of the harness has dataclasses that start programs or import modules.
_INERT_PACKAGES = re.compile(r"bench\.(methods|tasks|annotations|media|data)(\..*)?")
_MAPPINGS = {"Counter": Counter, "OrderedDict": OrderedDict}
_FACTORIES = {kind.__name__: kind for kind in (int, float, str, list, dict, set, Counter)}

Files = dict[str, bytes]


def dump(method: Any, unfitted: Mapping[str, Any]) -> Files:
    """`unfitted` is its `vars` from before `fit`. Raises `UnstorableError`, naming the attribute."""
    if has_ability(method, SavesState):
        return _save_own(method)
    codec, stream = _StateCodec(method), io.BytesIO()
    state = {k: v for k, v in vars(method).items() if not (_is_constant(v) and unfitted.get(k, ...) is v)}
    try:
        codec.write(stream, state)
    except UnstorableError:
        for name, value in state.items():
            try:
                codec.encode(value, {})
            except UnstorableError as error:
                raise UnstorableError(f"self.{name}: {error}") from None
        raise
    return {_STATE: stream.getvalue()}


def restore(method: Any, files: Mapping[str, bytes]) -> Any:
    """The fitted method, from one that has only its config."""
    if _STATE not in files:
        return _load_own(method, files)
    state = _StateCodec(method).read(io.BytesIO(files[_STATE]))
    for name in (name for name in state if inspect.isroutine(getattr(type(method), name, None))):
        raise UnstorableError(f"it would replace the method's `{name}`")
    vars(method).update(state)
    return method


def _is_constant(value: Any) -> bool:
    """Whether `fit` cannot have changed it in place."""
    simple = Path | enum.Enum | str | int | float | None
    return isinstance(value, simple) or inspect.isroutine(value) or inspect.isclass(value)


def _save_own(method: Any) -> Files:
    with tempfile.TemporaryDirectory() as name:
        try:
            method.save(Path(name))
        except Exception as error:
            raise UnstorableError(f"its save(folder) raised {describe(error)}") from None
        paths = sorted(path for path in Path(name).rglob("*") if path.is_file())
        if not paths:
            raise UnstorableError("its save(folder) wrote no file into the folder")
        return {_OWN + path.relative_to(name).as_posix(): path.read_bytes() for path in paths}


def _load_own(method: Any, files: Mapping[str, bytes]) -> Any:
    if not has_ability(method, SavesState):
        raise UnstorableError("it was written by the method's own `save`, and the method has no `load` now")
    with tempfile.TemporaryDirectory() as folder:
        for name, content in files.items():
            path = Path(folder, *PurePosixPath(name.removeprefix(_OWN)).parts).resolve()
            if not path.is_relative_to(Path(folder).resolve()):
                raise UnstorableError(f"its file {name} lies outside its folder")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        loaded = method.load(Path(folder))
    return loaded if isinstance(loaded, type(method)) else method  # `load` may be a class method.


class _StateCodec(Codec):
    """Self-contained, exact in its number types, and never importing a module that only the file names."""

    def __init__(self, method: Any) -> None:
        homes = {base.__module__ for base in type(method).__mro__[:-1]} - {"typing", "abc"}
        modules = homes | {name for home in homes - {"__main__"} for name in imports_of(home)[0]}
        self._own_modules = {name for name in modules if name.partition(".")[0] != "bench"}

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
            if not self._may_hold(cls.__module__) or "." in cls.__qualname__:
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
                return store_file(self.decode(data, arrays), re.sub(r"[^.\w]", "", suffix))
            case {"mapping": [kind, content]}:
                return _MAPPINGS[kind](self.decode(content, arrays))
            case {"defaultdict": [factory, content]}:
                return defaultdict(_FACTORIES[factory], self.decode(content, arrays))
            case {"skops": data}:
                return estimators.loads(self.decode(data, arrays), self._own_modules)
        return super().decode(node, arrays)

    def find_dataclass(self, module: str, name: str) -> type:
        if not self._may_hold(module) or (cls := super().find_dataclass(module, name)).__module__ != module:
            raise UnstorableError(f"it holds {module}.{name}, which is not in the method's code")
        return cls

    def _may_hold(self, module: str) -> bool:
        return module in self._own_modules or bool(_INERT_PACKAGES.fullmatch(module))
