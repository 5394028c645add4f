"""What mirdata's datasets offer, read from their source: importing them all takes many seconds."""

import ast
import functools
import importlib.util
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path


def suitable(annotations: Sequence[str]) -> dict[str, list[str]]:
    """The datasets that have audio and any of these annotations, with those that each has."""
    return {
        name: offered
        for name, attributes in track_attributes().items()
        if (offered := [annotation for annotation in annotations if annotation in attributes])
        and any(attribute.startswith("audio") for attribute in attributes)
    }


@functools.cache
def track_attributes() -> Mapping[str, set[str]]:
    """By dataset, the public attributes of its tracks."""
    spec = importlib.util.find_spec("mirdata")
    assert spec is not None and spec.origin is not None
    modules = sorted(Path(spec.origin).with_name("datasets").glob("[!_]*.py"))
    return {path.stem: {name for name in _attributes(path) if not name.startswith("_")} for path in modules}


def _attributes(path: Path) -> Iterator[str]:
    classes = (node for node in ast.parse(path.read_bytes()).body if isinstance(node, ast.ClassDef))
    for node in (inner for cls in classes if cls.name == "Track" for inner in ast.walk(cls)):
        if isinstance(node, ast.FunctionDef):
            yield node.name
        elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
            yield node.attr
