"""Records which code gave a result: library versions, and the commits of ours and of plug-ins."""

import platform
import subprocess
from collections.abc import Sequence
from pathlib import Path

import bench
from bench.cache.code_digests import imports_of, is_installed
from bench.cache.libraries import library_version, library_versions
from bench.config import registry
from bench.config.entry import Entry
from bench.config.instances import ObjectEntry
from bench.spec.about import About
from bench.tasks.base import AnyTask

EntriesByRole = dict[str, Entry[About]]
"""Under `method`, `dataset`, `task` and the like."""

_ALWAYS_RECORDED = (
    "mir-bench",
    "numpy",
    "scipy",
    "numba",
    "librosa",
    "soundfile",
    "soxr",
    "mir_eval",
    "scikit-learn",
    "madmom",
    "midirenderer",
    "partitura",
)


def code_versions(entries: EntriesByRole) -> dict[str, str]:
    versions = {"python": platform.python_version()}
    for name in _ALWAYS_RECORDED:
        version = library_version(name)
        if version:
            versions[name] = version
    versions.update(_git_state("", [Path(bench.__file__)]))
    for role, entry in entries.items():
        module = entry.load_class().__module__
        if module == "__main__":
            continue
        files, tops = imports_of(module)
        for name, version in library_versions(tops).items():
            if name.replace("-", "_") not in versions:
                versions[name] = version
        if entry.is_plugin and not isinstance(entry, ObjectEntry):
            own_files = [path for name, path in files.items() if name.partition(".")[0] != "bench"]
            versions.update(_git_state(f"{role}_", [*own_files, entry.path]))
    return versions


def task_entries(task: AnyTask) -> EntriesByRole:
    """The task and its added metrics."""
    entries: EntriesByRole = {"task": registry.find_task(task.name)}
    for name in task.added_metrics:
        entries[f"metric_{name}"] = registry.find("metric", name, task.name)
    return entries


def is_library_version(key: str) -> bool:
    """Whether a key of `Result.versions` names something other than the code under test."""
    return key not in ("mir-bench", "commit", "dirty") and not key.endswith(("_commit", "_dirty", "_source"))


def _git_state(prefix: str, files: Sequence[Path]) -> dict[str, str]:
    """Of the first file's repository. It is dirty if a tracked file differs, or one of these is new."""
    folder = files[0].resolve().parent
    if is_installed(folder):  # An environment can lie within a repository that has nothing to do with it.
        return {}
    found = _git(folder, "rev-parse", "--show-toplevel", "--short=12", "HEAD")
    if not found:
        return {}
    root, commit = found.splitlines()
    inside = {str(path) for path in map(Path.resolve, files) if path.is_relative_to(root)}
    tracked = _git(folder, "--literal-pathspecs", "ls-files", "-z", "--", *inside)
    has_new_files = tracked.count("\0") < len(inside)
    has_edits = bool(_git(folder, "status", "--porcelain", "--untracked-files=no"))
    return {f"{prefix}commit": commit, f"{prefix}dirty": str(has_new_files or has_edits).lower()}


def _git(folder: Path, *words: str) -> str:
    """What it prints. Nothing if it fails, or is not installed."""
    command = ["git", "--no-optional-locks", "-C", str(folder), *words]
    try:
        done = subprocess.run(command, capture_output=True, text=True, errors="surrogateescape", check=True)
    except (OSError, subprocess.SubprocessError):
        return ""
    return done.stdout
