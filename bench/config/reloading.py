"""Lets a long-lived process, such as a notebook's, see edits to methods and datasets."""

import sys

from bench.cache import code_digests
from bench.config import registry
from bench.display.console import say

_RELOADABLE = ("bench.methods.", "bench.datasets.")


def reload_edited_code() -> None:
    """Import plug-ins afresh, and our own methods and datasets if one of them was edited."""
    edited = [module for module in code_digests.edited_modules() if module.startswith("bench.")]
    if edited:
        _reload_ours(edited)
    modules: set[str] = set()
    for kind in ("task", "metric", "method", "dataset"):
        modules.update(entry.module for entry in registry.entries(kind) if entry.is_plugin and entry.target)
    for module in sorted(modules):
        code_digests.forget(module)


def _reload_ours(edited: list[str]) -> None:
    # All of them, since any may hold a function or a class of one that was edited.
    for module in list(sys.modules):
        if module.startswith(_RELOADABLE):
            del sys.modules[module]
            package, _, name = module.rpartition(".")
            if package in sys.modules:  # Else `from package import name` would find the old one.
                vars(sys.modules[package]).pop(name, None)
    code_digests.forget_digests()
    for module in edited:
        if module in sys.modules:
            say(f"Warning: {module} was edited after it was imported. Restart Python to use the edit.")
