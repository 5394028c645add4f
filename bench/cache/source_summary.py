"""What the cache needs to know of one source file: a hash of its syntax tree, and what it imports."""

import ast
import contextlib
import hashlib
import importlib.util
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import bench
from bench.paths import cache_folder, write_text

_MEMO_FORMAT = 3
_IMPORT_CALL = re.compile(rb"import_module|__import__")
_DOCUMENTED = (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)


class Summary(NamedTuple):
    code_hash: str
    """Comments, docstrings and layout do not count."""
    imports: list[str]


def summarise(module: str, path: Path, source: bytes) -> Summary:
    """Kept on disk, since parsing would dominate a cached run."""
    unparsed = Summary(hashlib.sha256(source).hexdigest(), [])
    if path.suffix != ".py":  # A compiled extension.
        return unparsed
    prefix = f"{_MEMO_FORMAT} {module} {sys.version_info[:2]} ".encode()
    memo = cache_folder() / "digests" / hashlib.sha256(prefix + source).hexdigest()[:32]
    with contextlib.suppress(OSError, ValueError, TypeError):
        return Summary(*json.loads(memo.read_bytes()))
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):  # Its import will say so, and one broken plug-in must cost no other.
        return unparsed
    package = module
    if path.name != "__init__.py":
        package = module.rpartition(".")[0]
    imports = set(_imports(tree, package, within_expressions=bool(_IMPORT_CALL.search(source))))
    code_hash = hashlib.sha256(repr(_skeleton(tree)).encode()).hexdigest()
    summary = Summary(code_hash, sorted(imports))
    with contextlib.suppress(OSError):
        write_text(memo, json.dumps(summary))
    return summary


def _skeleton(node: object) -> object:
    """The syntax tree as nested lists, without docstrings or places. `ast.dump` is slower."""
    if not isinstance(node, ast.AST):
        return node
    if isinstance(node, _DOCUMENTED):  # Also the docstrings of fields, which follow them.
        node.body = [line for line in node.body if not _is_docstring(line)]
    parts: list[object] = [type(node).__name__]
    for field in node._fields:
        value = getattr(node, field, None)
        if isinstance(value, list):
            parts.append([_skeleton(inner) for inner in value])
        elif isinstance(value, ast.AST) and not value._fields:
            parts.append(type(value).__name__)
        else:
            parts.append(_skeleton(value))
    return parts


def _is_docstring(line: ast.stmt) -> bool:
    return isinstance(line, ast.Expr) and isinstance(line.value, ast.Constant)


def _imports(tree: ast.AST, package: str, *, within_expressions: bool) -> Iterator[str]:
    """Every name that may be a module. What is imported only for type checking never runs."""
    for node in ast.iter_child_nodes(tree):
        if isinstance(node, ast.Import):
            for alias in node.names:
                yield alias.name
        elif isinstance(node, ast.ImportFrom):
            yield from _names_imported_from(node, package)
        elif isinstance(node, ast.If) and ast.unparse(node.test).endswith("TYPE_CHECKING"):
            continue
        elif within_expressions or not isinstance(node, ast.expr):
            yield from _imported_by_call(node)
            yield from _imports(node, package, within_expressions=within_expressions)


def _names_imported_from(node: ast.ImportFrom, package: str) -> Iterator[str]:
    base = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
    yield base
    for alias in node.names:
        yield f"{base}.{alias.name}"
        if base == "bench" and alias.name in bench._HOMES:
            yield bench._HOMES[alias.name]


def _imported_by_call(node: ast.AST) -> Iterator[str]:
    """The module of `importlib.import_module("name")`."""
    match node:
        case ast.Call(
            func=ast.Attribute(attr=called) | ast.Name(id=called), args=[ast.Constant(str(name)), *_]
        ):
            if called in ("import_module", "__import__") and name[:1].isidentifier():
                yield name
