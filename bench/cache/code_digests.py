"""Hashes of source code, so that edited code never gets a cached answer."""

import ast
import contextlib
import functools
import hashlib
import importlib.machinery
import importlib.metadata
import importlib.util
import json
import re
import sys
import uuid
from collections.abc import Iterator
from pathlib import Path

import bench
from bench.cache.libraries import library_versions
from bench.paths import cache_folder, write_text

# Plumbing that cannot change a computed value.
_NEUTRAL = re.compile(r"bench(\.(cache(\..*)?|errors|journal|paths))?")
_IMPORT_CALL = re.compile(rb"import_module|__import__")
_DOCUMENTED = (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)
_MODULE_SUFFIXES = (".py", *importlib.machinery.EXTENSION_SUFFIXES)


def source_digest(module: str) -> str:
    """Hash a module, the project modules that it imports at any depth, and the versions of its libraries
    and of what those require.

    Comments, docstrings and layout do not count. Code with no file, as in a notebook, is never reused.
    """
    if module == "__main__" or _locate(module) is None:
        return uuid.uuid4().hex
    return _closure_digest(module)


def forget(module: str) -> None:
    """Drop a plug-in's modules and hashes, so that a notebook's long-lived process sees edits."""
    importlib.invalidate_caches()
    for memory in (_closure_digest, imports_of, _summary):
        memory.cache_clear()
    for name, path in imports_of(module)[0].items():
        if name.partition(".")[0] != "bench" and path.suffix == ".py" and not is_installed(path):
            sys.modules.pop(name, None)


@functools.cache
def imports_of(module: str) -> tuple[dict[str, Path], set[str]]:
    """The files of the modules that count by their source, and the top-level name of each import."""
    package = module.partition(".")[0]
    files: dict[str, Path] = {}
    pending, tops = [module], set()
    while pending:
        name = pending.pop()
        top = name.partition(".")[0]
        if name in files or _NEUTRAL.fullmatch(name) or top in sys.stdlib_module_names:
            continue
        tops.add(top)
        if (top in ("bench", package) or not _is_library(top)) and (path := _locate(name)):
            files[name] = path
            pending += _summary(name, path)[1]
            if top != "bench" and "." in name:  # Importing a module runs its package's `__init__`.
                pending.append(name.rpartition(".")[0])
    return files, tops - {"bench"}


def is_installed(path: Path) -> bool:
    return bool({"site-packages", "dist-packages"} & set(path.parts))


@functools.cache
def _closure_digest(module: str) -> str:
    files, tops = imports_of(module)
    code = {name: _summary(name, path)[0] for name, path in sorted(files.items())}
    return hashlib.sha256(
        json.dumps([code, library_versions(tops, with_requirements=True)]).encode()
    ).hexdigest()


def _is_library(top: str) -> bool:
    """Whether a version stands for its code. Not for an editable install, or with no distribution."""
    spec = _find_spec(top) if library_versions([top]) else None
    places = [spec.origin, *(spec.submodule_search_locations or ())] if spec else []
    return any(place and is_installed(Path(place)) for place in places)


def _locate(name: str) -> Path | None:
    spec = _find_spec(name)
    return Path(spec.origin) if spec and spec.origin and spec.origin.endswith(_MODULE_SUFFIXES) else None


def _find_spec(name: str) -> importlib.machinery.ModuleSpec | None:
    parent = name.rpartition(".")[0]
    # `from module import function` names no module, and asking for one would import the parent.
    if parent and not getattr(_find_spec(parent), "submodule_search_locations", None):
        return None
    try:
        return importlib.util.find_spec(name)
    except (ImportError, ValueError):
        return None


@functools.cache
def _summary(name: str, path: Path) -> tuple[str, list[str]]:
    """A module's hash and imports. Kept on disk, since parsing would dominate a cached run."""
    text = path.read_bytes()
    if path.suffix != ".py":
        return hashlib.sha256(text).hexdigest(), []
    key = hashlib.sha256(f"3 {name} {sys.version_info[:2]} ".encode() + text).hexdigest()[:32]
    memo = cache_folder() / "digests" / key
    with contextlib.suppress(OSError, ValueError, TypeError):
        code, imports = json.loads(memo.read_bytes())
        return code, imports
    tree, package = ast.parse(text), name if path.name == "__init__.py" else name.rpartition(".")[0]
    imports = set(_imports(tree, package, within_expressions=bool(_IMPORT_CALL.search(text))))
    summary = hashlib.sha256(repr(_skeleton(tree)).encode()).hexdigest(), sorted(imports)
    with contextlib.suppress(OSError):
        write_text(memo, json.dumps(summary))
    return summary


def _skeleton(node: ast.AST) -> list[object]:
    """The syntax tree as nested lists, without docstrings or places. `ast.dump` is slower."""
    if isinstance(node, _DOCUMENTED):  # Also those of fields, which follow them.
        node.body = [line for line in node.body if not _is_docstring(line)]
    parts: list[object] = [type(node).__name__]
    for field in node._fields:
        value = getattr(node, field, None)
        if isinstance(value, list):
            value = [_skeleton(inner) if isinstance(inner, ast.AST) else inner for inner in value]
        elif isinstance(value, ast.AST):
            value = _skeleton(value) if value._fields else type(value).__name__
        parts.append(value)
    return parts


def _is_docstring(line: ast.stmt) -> bool:
    return isinstance(line, ast.Expr) and isinstance(line.value, ast.Constant)


def _imports(tree: ast.AST, package: str, *, within_expressions: bool) -> Iterator[str]:
    for node in ast.iter_child_nodes(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            yield base
            yield from (f"{base}.{alias.name}" for alias in node.names)
            if base == "bench":
                yield from (bench._HOMES[alias.name] for alias in node.names if alias.name in bench._HOMES)
        elif isinstance(node, ast.Call) and (named := _named_import(node)):
            yield named
        elif isinstance(node, ast.expr) and not within_expressions:
            continue
        elif not (isinstance(node, ast.If) and ast.unparse(node.test).endswith("TYPE_CHECKING")):
            yield from _imports(node, package, within_expressions=within_expressions)


def _named_import(call: ast.Call) -> str | None:
    """The module of `importlib.import_module("name")`."""
    function = getattr(call.func, "attr", None) or getattr(call.func, "id", None)
    name = getattr(call.args[0], "value", None) if call.args else None
    is_import = (
        function in ("import_module", "__import__") and isinstance(name, str) and name[:1].isidentifier()
    )
    return name if is_import else None
