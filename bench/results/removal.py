"""Removes stored runs, from the disk and from MLflow."""

import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench.errors import InputError, describe
from bench.paths import inspections_folder, results_folder
from bench.results import Result, finding, mlflow_store
from bench.results.folders import is_run_folder

_SHORTEST_PART_OF_ID = 4


@dataclass(frozen=True)
class RemovedRun:
    run_id: str
    mlflow_run_ids: list[str]
    """Those of its copies that were deleted in MLflow."""

    def summary(self) -> dict[str, Any]:
        """What `--json` prints."""
        return {"run_id": self.run_id, "removed": True, "mlflow_run_ids": self.mlflow_run_ids}


def remove(names: Sequence[str | Path], *, tracking: bool = True) -> list[RemovedRun]:
    """Nothing is removed unless every name is clear. MLflow goes first, so that a failure can be retried."""
    run_ids = []
    for name in names:
        run_ids += _run_ids(name)
    run_ids = list(dict.fromkeys(run_ids))

    mlflow_ids = {}
    if tracking:
        mlflow_ids = _delete_from_mlflow(run_ids)
    removed = []
    for run_id in run_ids:
        _delete_from_disk(run_id)
        removed.append(RemovedRun(run_id, mlflow_ids.get(run_id, [])))
    return removed


def _delete_from_mlflow(run_ids: Sequence[str]) -> dict[str, list[str]]:
    try:
        return mlflow_store.delete_runs(run_ids)
    except Exception as error:  # A store fails in many ways.
        raise InputError(
            f"MLflow did not answer ({describe(error)[:300]}), so nothing was removed from the disk. "
            "Try again, or add tracking=false to leave MLflow as it is."
        ) from None


def _delete_from_disk(run_id: str) -> None:
    """Delete a run's folder, and its pages of `bench inspect`."""
    folder = results_folder() / run_id
    # Renamed first, so that an interruption leaves no half of a run.
    hidden = folder.rename(folder.with_name(f".removed-{run_id}"))
    if hidden.is_symlink():
        hidden.unlink()
    else:
        shutil.rmtree(hidden)
    for page in inspections_folder().glob(f"{run_id}*"):
        shutil.rmtree(page, ignore_errors=True)


def _run_ids(name: str | Path) -> list[str]:
    """The stored runs that a name stands for. Raises `InputError` if that is in doubt."""
    is_bare_name = Path(name).name == str(name)
    if is_bare_name and is_run_folder(results_folder() / name):
        return [_stored_id(results_folder() / name, name)]

    runs = _named_or_swept_runs(str(name))
    if runs:
        return [run.run_id for run in runs]

    if len(str(name)) < _SHORTEST_PART_OF_ID and not Path(name).exists():
        raise InputError(
            f"No run is named '{name}', and that is too little of an id to remove one by. "
            f"Give {_SHORTEST_PART_OF_ID} characters at least."
        )
    return [_stored_id(finding.locate(name).absolute(), name)]


def _named_or_swept_runs(name: str) -> list[Result]:
    """The runs with this name, or else those of the sweep with this id."""
    uses = finding.named(name)
    if len(uses) > 1:
        ids = ", ".join(runs[0].sweep_id or runs[0].run_id for runs in uses)
        raise InputError(f"'{name}' was given {len(uses)} times. Say which to remove: {ids}.")
    if uses:
        return uses[0]
    return finding.sweep_runs(name)


def _stored_id(folder: Path, name: str | Path) -> str:
    """The id of the run in a folder, which must lie directly in the results folder."""
    root = results_folder()
    if folder.name in ("", "..") or not root.exists() or not folder.parent.samefile(root):
        raise InputError(f"{name} is not among the stored runs in {root}, so it is left alone.")
    return folder.name
