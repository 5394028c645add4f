"""Values as JSON and arrays in one checksummed file, with no pickles."""

import dataclasses
import functools
import importlib
import json
from pathlib import Path
from typing import IO, Any

import numpy as np

from bench.cache.digests import file_digest
from bench.paths import atomic, cache_folder

_CONTAINERS = {"list": list, "tuple": tuple, "set": set, "frozenset": frozenset}
_PLAIN_TYPES = (bool, int, float, str, bytes, np.ndarray)


class UnstorableError(TypeError):
    """The value is not made of plain values, arrays and dataclasses."""


class InexactError(UnstorableError):
    """The value would be read back as another, as a masked array would as a plain one."""


def save(path: Path, value: object) -> None:
    with atomic(path) as scratch, scratch.open("wb") as stream:
        ExactCodec().write(stream, value)


def load(path: Path) -> Any:
    """Raises if the file, or a cached file that it refers to, is missing or damaged."""
    with path.open("rb") as stream:
        return ExactCodec().read(stream)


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
            return {"dict": [[self.encode(part, arrays) for part in pair] for pair in value.items()]}
        if isinstance(value, Path) and value.parent == cache_folder() / "files":
            return {"file": value.name}
        if dataclasses.is_dataclass(value) and "<locals>" not in type(value).__qualname__:
            return self.encode_dataclass(value, arrays)
        return self.encode_other(value, arrays)

    def encode_dataclass(self, value: Any, arrays: dict[str, Any]) -> Any:
        """Its fields, and the attributes that it has set beside them."""
        content = {name: self.encode(attribute, arrays) for name, attribute in attributes_of(value).items()}
        return {"dataclass": [type(value).__module__, type(value).__qualname__, content]}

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


class ExactCodec(Codec):
    """For cache entries: what is read back has the very types of what was written."""

    def encode(self, value: Any, arrays: dict[str, Any]) -> Any:
        if isinstance(value, np.generic):
            if value.dtype.kind in "biufU" and not isinstance(value, np.longdouble):
                # In the JSON, since an array apiece would be slow for a list of thousands.
                return {"number": [value.dtype.str, value.item()]}
            return {"scalar": self.encode(np.asarray(value), arrays)}
        if isinstance(value, _PLAIN_TYPES) and type(value) not in _PLAIN_TYPES:
            raise InexactError(type(value).__name__)
        return super().encode(value, arrays)

    def encode_dataclass(self, value: Any, arrays: dict[str, Any]) -> Any:
        try:
            return super().encode_dataclass(value, arrays)
        except UnstorableError:
            for field in dataclasses.fields(value):
                self.encode(getattr(value, field.name), {})  # A field that cannot be stored is a mistake.
            raise InexactError(type(value).__name__) from None

    def decode(self, node: Any, arrays: Any) -> Any:
        match node:
            case {"number": [dtype, number]}:
                return np.dtype(dtype).type(number)
            case {"scalar": array}:
                return self.decode(array, arrays)[()]
        return super().decode(node, arrays)


def attributes_of(value: Any) -> dict[str, Any]:
    """Of a dataclass, less those that it computes again when it needs them."""
    attributes = {}
    for field in dataclasses.fields(value):
        if hasattr(value, field.name):
            attributes[field.name] = getattr(value, field.name)
    for name, attribute in getattr(value, "__dict__", {}).items():
        if not isinstance(getattr(type(value), name, None), functools.cached_property):
            attributes[name] = attribute
    return attributes
