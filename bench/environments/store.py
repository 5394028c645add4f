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
        try:
            receipt = json.loads(self.receipt_file.read_bytes())
        except (OSError, ValueError):
            return {}
        if not isinstance(receipt, dict):
            return {}
        return receipt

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
        versions = {"python": self.receipt().get("python", "unknown")}
        for dist_info in sorted(self.folder.glob("lib/*/site-packages/*.dist-info")):
            name, version = _name_and_version(dist_info)
            versions[name] = version
        return versions

    def variables(self) -> dict[str, str]:
        """For a process that is to see this environment's packages and programs, and none of ours."""
        variables = dict(os.environ)
        variables.pop("PYTHONPATH", None)
        variables.pop("PYTHONHOME", None)
        variables.update(_ONE_THREAD)
        variables["VIRTUAL_ENV"] = str(self.folder)
        variables["PATH"] = os.pathsep.join([str(self.python.parent), os.environ.get("PATH", os.defpath)])
        return variables

    @contextlib.contextmanager
    def first_use_lock(self) -> Iterator[None]:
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
    """The environment that was built from these very requirements, if its Python is still there."""
    candidates = environments_of(requirements.method)
    working = [environment for environment in candidates if environment.python.exists()]
    if not working:
        return None
    wanted = requirements.digest()
    for environment in working:
        if environment.receipt().get("digest") == wanted:
            return environment
    return None


def earlier_installs(requirements: Requirements) -> list[Environment]:
    """The environments that were built for the same YAML file."""
    earlier = []
    for environment in environments_of(requirements.method):
        if environment.receipt().get("declared_in") == str(requirements.declared_in):
            earlier.append(environment)
    return earlier


def why_missing(requirements: Requirements) -> str:
    """Why `find` finds nothing, and the remedy."""
    earlier = earlier_installs(requirements)
    if not earlier:
        cause = "it is not installed"
    elif any(environment.python.exists() for environment in earlier):
        cause = "its requirements have changed since it was installed"
    else:
        cause = "the Python that it was installed with is gone"
    argument = shlex.quote(f"method={requirements.method}")
    return f"{cause}. Run: bench install {argument}"


def _name_and_version(dist_info: Path) -> tuple[str, str]:
    """The version of a package that was installed from a repository includes its commit."""
    name, _, version = dist_info.stem.partition("-")
    with contextlib.suppress(OSError, ValueError, KeyError):
        origin = json.loads((dist_info / "direct_url.json").read_bytes())
        commit = origin["vcs_info"]["commit_id"]
        version += f" at {commit[:12]}"
    return name.lower().replace("_", "-"), version
