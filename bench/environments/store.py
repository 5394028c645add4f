"""The environments under BENCH_HOME. A folder counts as one only once its receipt is written."""

import contextlib
import json
import os
import shlex
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from filelock import FileLock

from bench.environments.requirements import Requirements
from bench.errors import InputError
from bench.executors.jobs import ONE_THREAD
from bench.paths import environments_folder, write_text

_RECEIPT_FORMAT = 1
_ONE_THREAD = ONE_THREAD | {"TF_NUM_INTRAOP_THREADS": "1", "TF_NUM_INTEROP_THREADS": "1"}


@dataclass(frozen=True)
class Environment:
    folder: Path

    @property
    def python(self) -> Path:
        return self.folder / "bin" / "python"

    @property
    def receipt_file(self) -> Path:
        return self.folder / "installed.json"

    def receipt(self) -> dict[str, Any]:
        """Empty if the install did not finish."""
        with contextlib.suppress(OSError, ValueError):
            if isinstance(receipt := json.loads(self.receipt_file.read_bytes()), dict):
                return receipt
        return {}

    def write_receipt(self, requirements: Requirements, python_version: str) -> None:
        receipt = {
            "format": _RECEIPT_FORMAT,
            "requirements": requirements.lines,
            "digest": requirements.digest(),
            "declared_in": str(requirements.declared_in),
            "python": python_version,
        }
        write_text(self.receipt_file, json.dumps(receipt, indent=1) + "\n")

    def versions(self) -> dict[str, str]:
        """Python's and each package's, as they are now: a user may have installed more by hand."""
        packages = sorted(self.folder.glob("lib/*/site-packages/*.dist-info"))
        return {"python": self.receipt().get("python", "unknown")} | dict(map(_name_and_version, packages))

    def variables(self) -> dict[str, str]:
        """For a process that is to see this environment's packages and programs, and none of ours."""
        inherited = {k: v for k, v in os.environ.items() if k not in ("PYTHONPATH", "PYTHONHOME")}
        path = os.pathsep.join([str(self.python.parent), os.environ.get("PATH", os.defpath)])
        return inherited | _ONE_THREAD | {"VIRTUAL_ENV": str(self.folder), "PATH": path}

    @contextlib.contextmanager
    def taking_turns_at_first(self) -> Iterator[None]:
        """Run one item at a time until one succeeds: two that fill numba's cache at once can break it."""
        if not self.python.exists():
            raise InputError(f"The environment {self.folder} is gone, or this worker cannot see it.")
        used = self.folder / "used"
        if not used.exists():
            with FileLock(self.folder / "first-use.lock"):
                if not used.exists():
                    yield
                    used.touch()
                    return
        yield


def method_folder(method: str) -> Path:
    return environments_folder() / method


def environments_of(method: str) -> list[Environment]:
    """Finished or not. Several plug-ins may each have a method of this name."""
    return [Environment(folder) for folder in sorted(method_folder(method).glob("*")) if folder.is_dir()]


def find(requirements: Requirements) -> Environment | None:
    working = [found for found in environments_of(requirements.method) if found.python.exists()]
    wanted = requirements.digest() if working else None
    return next((found for found in working if found.receipt().get("digest") == wanted), None)


def earlier_installs(requirements: Requirements) -> list[Environment]:
    """Those that were built for the same YAML file."""
    known = environments_of(requirements.method)
    return [found for found in known if found.receipt().get("declared_in") == str(requirements.declared_in)]


def why_missing(requirements: Requirements) -> str:
    """Why `find` finds nothing, and the remedy."""
    earlier = earlier_installs(requirements)
    if not earlier:
        cause = "it is not installed"
    elif any(found.python.exists() for found in earlier):
        cause = "its requirements have changed since it was installed"
    else:
        cause = "the Python that it was installed with is gone"
    return f"{cause}. Run: bench install {shlex.quote(f'method={requirements.method}')}"


def _name_and_version(dist_info: Path) -> tuple[str, str]:
    name, _, version = dist_info.stem.partition("-")
    with contextlib.suppress(OSError, ValueError, KeyError):
        commit = json.loads((dist_info / "direct_url.json").read_bytes())["vcs_info"]["commit_id"]
        version += f" at {commit[:12]}"
    return name.lower().replace("_", "-"), version
