"""scikit-learn estimators as bytes, through skops. Only classes that are named here are ever built."""

import importlib
import inspect
import io
import warnings
from collections.abc import Collection, Sequence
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
    _note_other_sklearn_versions(caught)
    _TreeChecker(io.BytesIO()).dump(value)
    return value


def _note_other_sklearn_versions(caught: Sequence[warnings.WarningMessage]) -> None:
    versions = set()
    for warning in caught:
        version = getattr(warning.message, "original_sklearn_version", None)
        if version is not None:
            versions.add(version)
    for version in versions:
        note(f"the model was saved with scikit-learn {version}, so this version may predict otherwise")


def _trusted_types(data: bytes, own_modules: Collection[str]) -> list[str]:
    """The types in `data` that skops must be told to trust. Raises `UnstorableError` if we do not."""
    import skops.io

    names = skops.io.get_untrusted_types(data=data)
    refused = [name for name in names if not _is_trusted(name, own_modules)]
    if refused:
        raise UnstorableError(f"it holds {', '.join(refused)}, which could run code as it is loaded")
    return names


def _is_trusted(name: str, own_modules: Collection[str]) -> bool:
    module, _, attribute = name.rpartition(".")
    if not _is_sklearn_model_module(module) and module not in own_modules:
        return name in _HARMLESS or module == "numpy.dtypes"

    member = getattr(importlib.import_module(module), attribute, None)
    # The only functions allowed are those that score features, such as SelectKBest's.
    is_score_function = inspect.isfunction(member) and module.startswith("sklearn.feature_selection.")
    if not inspect.isclass(member) and not is_score_function:
        return False
    # A module also holds what it imports, and that is not trusted.
    return member.__module__ == module


def _is_sklearn_model_module(module: str) -> bool:
    if not module.startswith("sklearn."):
        return False
    return not any(word in module for word in _NOT_FOR_MODELS)


class _TreeChecker(cloudpickle.Pickler):
    """Checks each decision tree in an object.

    scikit-learn follows a tree's indices unchecked, which is why skops alone refuses trees. A pickler is the
    surest way to visit every object. What it writes is thrown away.
    """

    def reducer_override(self, value: Any) -> Any:
        cls = type(value)
        if cls.__module__.startswith("sklearn."):
            if cls.__name__ == "Tree":
                _check_decision_tree(value)
            elif cls.__name__ == "TreePredictor":  # Of histogram gradient boosting.
                _check_children(value.nodes["left"], value.nodes["right"], value.nodes["is_leaf"] != 0)
        return super().reducer_override(value)


def _check_decision_tree(tree: Any) -> None:
    nodes = tree.__getstate__()["nodes"]
    is_leaf = nodes["left_child"] == -1
    _check_children(nodes["left_child"], nodes["right_child"], is_leaf)
    features = nodes["feature"][~is_leaf]
    is_unknown_feature = (features < 0) | (features >= tree.n_features)
    if tree.node_count != len(nodes) or is_unknown_feature.any():
        raise UnstorableError("one of its trees is damaged")


def _check_children(left: np.ndarray, right: np.ndarray, is_leaf: np.ndarray) -> None:
    """Each child must come after its parent, so that a walk stays inside and ends. Shapes: (nodes,)."""
    n_nodes = len(left)
    parents = np.flatnonzero(~is_leaf)
    children = np.stack([left[parents], right[parents]])
    is_misplaced = (children <= parents) | (children >= n_nodes)
    if n_nodes == 0 or is_misplaced.any():
        raise UnstorableError("one of its trees is damaged")
