"""Records which code gave a result: library versions, and the commits of ours and of plug-ins."""

import platform
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path

import bench
from bench.cache.code_digests import imports_of, is_installed
from bench.cache.libraries import library_version, library_versions
from bench.config.instances import InstanceEntry
from bench.config.registry import Entry, find
from bench.tasks.base import AnyTask

_ALWAYS_RECORDED = (
    *("mir-bench", "numpy", "scipy", "numba", "librosa", "soundfile", "soxr"),
    *("mir_eval", "scikit-learn", "madmom", "midirenderer", "partitura"),
)


def code_versions(entries: Iterable[tuple[str, Entry]]) -> dict[str, str]:
    """From each role, such as `method`, and the YAML file that fills it."""
    versions = {"python": platform.python_version()}
    versions |= {name: version for name in _ALWAYS_RECORDED if (version := library_version(name))}
    versions |= _git_state("", [Path(bench.__file__)])
    for role, entry in entries:
        module = entry.load_class().__module__
        files, tops = ({}, set()) if module == "__main__" else imports_of(module)
        versions |= {k: v for k, v in library_versions(tops).items() if k.replace("-", "_") not in versions}
        if entry.is_plugin and not isinstance(entry, InstanceEntry):
            own = [path for name, path in files.items() if name.partition(".")[0] != "bench"]
            versions |= _git_state(f"{role}_", [*own, entry.path])
    return versions


def task_entries(task: AnyTask) -> list[tuple[str, Entry]]:
    """The task and its added metrics, by role."""
    added = [(f"metric_{name}", find("metric", name, task.name)) for name in task.added_metrics]
    return [("task", find("task", task.name)), *added]


def is_library_version(key: str) -> bool:
    """Whether a key of `Result.versions` names something other than the code under test."""
    return key not in ("mir-bench", "commit", "dirty") and not key.endswith(("_commit", "_dirty", "_source"))


def _git_state(prefix: str, files: Sequence[Path]) -> dict[str, str]:
    """Of the first file's repository. It is dirty if a tracked file differs, or one of these is new."""
    folder = files[0].resolve().parent
    # An environment can lie within a repository that has nothing to do with its packages.
    found = (
        None if is_installed(folder) else _git(folder, "rev-parse", "--show-toplevel", "--short=12", "HEAD")
    )
    if not found:
        return {}
    root, commit = found.splitlines()
    inside = {str(path) for path in map(Path.resolve, files) if path.is_relative_to(root)}
    tracked = _git(folder, "--literal-pathspecs", "ls-files", "-z", "--", *inside) or ""
    is_dirty = _git(folder, "status", "--porcelain", "--untracked-files=no") or tracked.count("\0") < len(
        inside
    )
    return {f"{prefix}commit": commit, f"{prefix}dirty": "true" if is_dirty else "false"}


def _git(folder: Path, *words: str) -> str | None:
    command = ["git", "--no-optional-locks", "-C", str(folder), *words]
    try:
        return subprocess.run(
            command, capture_output=True, text=True, errors="surrogateescape", check=True
        ).stdout
    except (OSError, subprocess.SubprocessError):
        return None
