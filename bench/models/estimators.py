"""scikit-learn estimators as bytes, through skops. Only classes that are named here are ever built."""

import importlib
import inspect
import io
import warnings
from collections.abc import Collection
from typing import Any

import cloudpickle
import numpy as np

from bench.cache.codec import UnstorableError
from bench.journal import note

_HARMLESS = (
    "numpy.dtype",
    "collections.OrderedDict",
    "collections.Counter",
    "builtins.dict",
    "builtins.range",
)
_NOT_FOR_MODELS = ("test", "externals", "datasets")


def dumps(value: object, own_modules: Collection[str]) -> bytes:
    """Raises `UnstorableError` for whatever `loads` would refuse."""
    import skops.io

    try:
        data = skops.io.dumps(value)
    except Exception as error:
        raise UnstorableError(f"a {type(value).__name__} cannot be stored: {error}") from None
    _trusted_types(data, own_modules)
    return data


def loads(data: bytes, own_modules: Collection[str]) -> Any:
    """It may hold scikit-learn's classes, and those of `own_modules`, which are the method's own code."""
    import skops.io

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        value = skops.io.loads(data, trusted=_trusted_types(data, own_modules))
    for saved in {getattr(warning.message, "original_sklearn_version", None) for warning in caught} - {None}:
        note(f"the model was saved with scikit-learn {saved}, so this version may predict otherwise")
    _TreeChecker(io.BytesIO()).dump(value)
    return value


def _trusted_types(data: bytes, own_modules: Collection[str]) -> list[str]:
    import skops.io

    names = skops.io.get_untrusted_types(data=data)
    if refused := [name for name in names if not _is_trusted(name, own_modules)]:
        raise UnstorableError(f"it holds {', '.join(refused)}, which could run code as it is loaded")
    return names


def _is_trusted(name: str, own_modules: Collection[str]) -> bool:
    module, _, attribute = name.rpartition(".")
    is_sklearn = module.startswith("sklearn.") and not any(word in module for word in _NOT_FOR_MODELS)
    if not (is_sklearn or module in own_modules):
        return name in _HARMLESS or module == "numpy.dtypes"
    found = getattr(importlib.import_module(module), attribute, None)
    # A module also holds what it imports. A function, such as SelectKBest's, must be one that only scores.
    is_score = inspect.isfunction(found) and module.startswith("sklearn.feature_selection.")
    return (inspect.isclass(found) or is_score) and found.__module__ == module


class _TreeChecker(cloudpickle.Pickler):
    """scikit-learn follows a tree's indices unchecked, which is why skops alone refuses trees.

    A pickler is the surest way to visit every object. What it writes is thrown away.
    """

    def reducer_override(self, value: Any) -> Any:
        kind = type(value).__name__ if type(value).__module__.startswith("sklearn.") else ""
        if kind == "Tree":
            nodes = value.__getstate__()["nodes"]
            _check_tree(nodes["left_child"], nodes["right_child"], nodes["left_child"] == -1)
            features = nodes["feature"][nodes["left_child"] != -1]
            if value.node_count != len(nodes) or ((features < 0) | (features >= value.n_features)).any():
                raise UnstorableError("one of its trees is damaged")
        elif kind == "TreePredictor":
            _check_tree(value.nodes["left"], value.nodes["right"], value.nodes["is_leaf"] != 0)
        return super().reducer_override(value)


def _check_tree(left: np.ndarray, right: np.ndarray, is_leaf: np.ndarray) -> None:
    """Each child comes after its parent, so that a walk stays inside and ends."""
    parents = np.flatnonzero(~is_leaf)
    children = np.stack([left[parents], right[parents]])
    if not len(left) or ((children <= parents) | (children >= len(left))).any():
        raise UnstorableError("one of its trees is damaged")
