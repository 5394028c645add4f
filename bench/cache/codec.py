"""Values as JSON and arrays in one checksummed file, with no pickles."""

import dataclasses
import importlib
import json
from pathlib import Path
from typing import IO, Any

import numpy as np

from bench.cache.digests import file_digest
from bench.paths import atomic, cache_folder

_CONTAINERS = {"list": list, "tuple": tuple, "set": set, "frozenset": frozenset}


class UnstorableError(TypeError):
    """The value is not made of plain values, arrays and dataclasses."""


def save(path: Path, value: object) -> None:
    with atomic(path) as scratch, scratch.open("wb") as stream:
        Codec().write(stream, value)


def load(path: Path) -> Any:
    """Raises if the file, or a cached file that it refers to, is missing or damaged."""
    with path.open("rb") as stream:
        return Codec().read(stream)


class Codec:
    """Model files hold this encoding, so what a release wrote must stay readable. A subclass adds kinds."""

    def write(self, stream: IO[bytes], value: object) -> None:
        arrays: dict[str, Any] = {}
        tree = json.dumps(self.encode(value, arrays))
        np.savez(stream, tree=np.frombuffer(tree.encode(), np.uint8), **arrays)

    def read(self, stream: IO[bytes]) -> Any:
        with np.load(stream, allow_pickle=False) as arrays:
            return self.decode(json.loads(arrays["tree"].tobytes()), arrays)

    def encode(self, value: Any, arrays: dict[str, Any]) -> Any:
        if isinstance(value, np.generic):
            value = value.item()
        if value is None or isinstance(value, bool | int | float | str):
            return value
        if isinstance(value, bytes):
            return {"bytes": self.encode(np.frombuffer(value, np.uint8), arrays)}
        if isinstance(value, np.ndarray) and not value.dtype.hasobject:
            name = f"array{len(arrays)}"
            arrays[name] = value
            return {"array": name}
        if type(value) in _CONTAINERS.values():
            return {type(value).__name__: [self.encode(element, arrays) for element in value]}
        if type(value) is dict:
            return {"dict": [[self.encode(k, arrays), self.encode(v, arrays)] for k, v in value.items()]}
        if isinstance(value, Path) and value.parent == cache_folder() / "files":
            return {"file": value.name}
        if dataclasses.is_dataclass(value) and "<locals>" not in type(value).__qualname__:
            fields = {f.name: self.encode(getattr(value, f.name), arrays) for f in dataclasses.fields(value)}
            return {"dataclass": [type(value).__module__, type(value).__qualname__, fields]}
        return self.encode_other(value, arrays)

    def encode_other(self, value: Any, arrays: dict[str, Any]) -> Any:
        raise UnstorableError(
            f"Cannot store a {type(value).__name__}: use plain values, arrays and dataclasses."
        )

    def decode(self, node: Any, arrays: Any) -> Any:
        if not isinstance(node, dict):
            return node
        ((kind, content),) = node.items()
        match kind:
            case "bytes":
                return self.decode(content, arrays).tobytes()
            case "array":
                return arrays[content]
            case "dict":
                return {self.decode(k, arrays): self.decode(v, arrays) for k, v in content}
            case "file":
                path = cache_folder() / "files" / content
                if file_digest(path) != path.stem:
                    raise ValueError(f"{path} is damaged")
                return path
            case "dataclass":
                module, name, fields = content
                instance: Any = object.__new__(self.find_dataclass(module, name))
                for field, value in fields.items():
                    object.__setattr__(instance, field, self.decode(value, arrays))
                return instance
        return _CONTAINERS[kind](self.decode(element, arrays) for element in content)

    def find_dataclass(self, module: str, name: str) -> type:
        cls = getattr(importlib.import_module(module), name)
        if not (isinstance(cls, type) and dataclasses.is_dataclass(cls)):
            raise ValueError(f"{name} is not a dataclass")
        return cls
