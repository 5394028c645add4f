"""Removes stored runs, from the disk and from MLflow."""

import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from bench.errors import InputError, describe
from bench.paths import inspections_folder, results_folder
from bench.results import finding, mlflow_store

_SHORTEST_PART_OF_ID = 4


def remove(names: Sequence[str | Path], *, tracking: bool = True) -> list[dict[str, Any]]:
    """Nothing is removed unless every name is clear. MLflow goes first, so that a failure can be retried."""
    folders = list(dict.fromkeys(folder for name in names for folder in _folders(name)))
    ids = [folder.name for folder in folders]
    try:
        deleted = mlflow_store.delete_runs(ids) if tracking else {}
    except Exception as error:  # A store fails in many ways.
        raise InputError(
            f"MLflow did not answer ({describe(error)[:300]}), so nothing was removed from the disk. "
            "Try again, or add tracking=false to leave MLflow as it is."
        ) from None
    for folder in folders:
        # Renamed first, so that an interruption leaves no half of a run.
        doomed = folder.rename(folder.with_name(f".removed-{folder.name}"))
        doomed.unlink() if doomed.is_symlink() else shutil.rmtree(doomed)
        for page in inspections_folder().glob(f"{folder.name}*"):
            shutil.rmtree(page, ignore_errors=True)
    return [{"run_id": run_id, "removed": True, "mlflow_run_ids": deleted.get(run_id, [])} for run_id in ids]


def _folders(name: str | Path) -> list[Path]:
    is_id = Path(name).name == str(name) and (results_folder() / name / "result.json").is_file()
    launches = [] if is_id else finding.named(str(name))
    if len(launches) > 1:
        ids = ", ".join(runs[0].sweep_id or runs[0].run_id for runs in launches)
        raise InputError(f"'{name}' was given {len(launches)} times. Say which to remove: {ids}.")
    if runs := launches[0] if launches else None if is_id else finding.sweep_runs(str(name)):
        return [results_folder() / run.run_id for run in runs]
    if not is_id and len(str(name)) < _SHORTEST_PART_OF_ID and not Path(name).exists():
        raise InputError(
            f"No run is named '{name}', and that is too little of an id to remove one by. "
            f"Give {_SHORTEST_PART_OF_ID} characters at least."
        )
    folder = results_folder() / name if is_id else finding.locate(name).absolute()
    if (
        folder.name in ("", "..")
        or not results_folder().exists()
        or not folder.parent.samefile(results_folder())
    ):
        raise InputError(f"{name} is not among the stored runs in {results_folder()}, so it is left alone.")
    return [results_folder() / folder.name]
