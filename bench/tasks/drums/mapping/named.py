"""A mapping that only gives names: those that the reference has for its patterns."""

from typing import Any

import numpy as np

from bench.errors import InputError
from bench.tasks.drums.types import NamedMapping, PatternMapping, PatternPair, Patterns


def to_pattern_mapping(mapping: NamedMapping, reference: PatternPair) -> PatternMapping:
    """The same mapping, with the reference's bars and its numbers for the patterns."""
    base_names = _names(reference.base)
    source_names = _names(reference.source)
    differing = sorted(set(base_names) ^ set(mapping.targets))
    if differing:
        raise InputError(
            f"The estimate must map exactly the base's patterns, and differs in: {', '.join(differing)}."
        )
    unknown = sorted(set(mapping.targets.values()) - set(source_names))
    if unknown:
        raise InputError(f"The estimate maps to patterns that the source lacks: {', '.join(unknown)}.")
    targets = [source_names.index(mapping.targets[name]) for name in base_names]
    base = Patterns(reference.base.labels)
    source = Patterns(reference.source.labels)
    return PatternMapping(base, source, np.array(targets))


def describe(mapping: NamedMapping) -> dict[str, Any]:
    rows = []
    for base, source in mapping.targets.items():
        rows.append({"base": base, "source": source})
    return {"mapping": rows}


def _names(song: Patterns) -> list[str]:
    return [song.name(pattern) for pattern in range(song.count)]
