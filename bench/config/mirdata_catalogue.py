"""What mirdata's datasets offer, read from their source: importing them all takes many seconds."""

import ast
import functools
import importlib.util
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path


def suitable(annotations: Sequence[str]) -> dict[str, list[str]]:
    """The datasets that have audio and any of these annotations, with those that each has."""
    found = {}
    for name, attributes in track_attributes().items():
        offered = [annotation for annotation in annotations if annotation in attributes]
        has_audio = any(attribute.startswith("audio") for attribute in attributes)
        if offered and has_audio:
            found[name] = offered
    return found


@functools.cache
def track_attributes() -> Mapping[str, set[str]]:
    """By dataset, the public attributes of its tracks."""
    spec = importlib.util.find_spec("mirdata")
    assert spec is not None and spec.origin is not None
    found = {}
    for path in sorted(Path(spec.origin).with_name("datasets").glob("[!_]*.py")):
        found[path.stem] = {name for name in _attributes(path) if not name.startswith("_")}
    return found


def _attributes(path: Path) -> Iterator[str]:
    for definition in ast.parse(path.read_bytes()).body:
        if not (isinstance(definition, ast.ClassDef) and definition.name == "Track"):
            continue
        for node in ast.walk(definition):
            if isinstance(node, ast.FunctionDef):
                yield node.name
            elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
                yield node.attr
