"""Hands the runs of a sweep to a Hydra launcher, such as submitit for Slurm."""

import contextlib
import importlib.util
import os
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench import results
from bench.config import registry
from bench.config.building import check_pairing
from bench.config.entry import CONF
from bench.config.overrides import Overrides, incidentals_of, repeating
from bench.config.resolving import resolve
from bench.display.console import say
from bench.errors import InputError, describe
from bench.paths import home, results_folder, write_text
from bench.results import Result
from bench.running.mlflow_logger import MlflowLogger
from bench.running.runner import run_all
from bench.spec.run_spec import RunSpec


def is_launcher_override(word: str) -> bool:
    return word.lstrip("+").startswith(("hydra/", "hydra."))


@dataclass(frozen=True)
class _Job:
    """Runs on the cluster, and leaves its run's id or its error in `folder`."""

    overrides: list[Overrides]
    """Of each run. A spec could hold a plug-in's own types, which the job cannot import before it starts."""
    sweep_id: str
    folder: Path
    working_folder: Path

    def __call__(self, position: Any) -> None:
        os.chdir(self.working_folder)  # Plug-ins and relative paths are found from there.
        try:
            # The submitting machine logs: SQLite is not safe on a network disk.
            spec = resolve(self.overrides[position.run] | Overrides(values={"tracking": False}))
            (result,) = run_all([spec], sweep_id=self.sweep_id)
            write_text(self.folder / f"{position.run}.done", result.run_id)
        except Exception as error:
            write_text(self.folder / f"{position.run}.error", describe(error))


def launch(specs: Sequence[RunSpec], hydra_words: Sequence[str], sweep_id: str) -> Iterator[Result]:
    """Run each spec as one job, wait, then log and yield the results of those that finished."""
    for spec in specs:
        check_pairing(spec)
    folder = home() / "launches" / sweep_id
    overrides = [repeating(spec) | incidentals_of(spec) for spec in specs]
    _multirun(_Job(overrides, sweep_id, folder, Path.cwd()), hydra_words)
    with contextlib.ExitStack() as stack:
        logger = None
        if any(spec.settings.tracking for spec in specs):
            logger = stack.enter_context(MlflowLogger())
        for position, spec in enumerate(specs):
            done = folder / f"{position}.done"
            if not done.exists():
                say(f"Failed: {spec.command}: {_why_failed(folder, position)}")
                continue
            result = results.read_result(results_folder() / done.read_text())
            if logger and spec.settings.tracking:
                logger.log(result)
            yield result


def _why_failed(folder: Path, position: int) -> str:
    error = folder / f"{position}.error"
    if error.exists():
        return error.read_text()
    return f"The job did not finish. Its log is in {folder}"


def _multirun(job: _Job, hydra_words: Sequence[str]) -> None:
    from hydra._internal.hydra import Hydra
    from hydra._internal.utils import create_config_search_path
    from hydra.core.global_hydra import GlobalHydra
    from hydra.core.override_parser.types import Quote, QuotedString
    from hydra.errors import HydraException

    wants_submitit = any("submitit" in word or "slurm" in word for word in hydra_words)
    if wants_submitit and importlib.util.find_spec("submitit") is None:
        raise InputError('This launcher needs submitit. Install it with pip install "mir-bench[slurm]".')
    search_path = create_config_search_path(str(CONF))
    for folder in registry.conf_folders()[1:]:
        search_path.prepend("plug-in", f"file://{folder}")
    directory = QuotedString(str(job.folder), Quote.single).with_quotes()
    overrides = [f"run=range({len(job.overrides)})", f"hydra.sweep.dir={directory}", *hydra_words]
    try:
        with contextlib.redirect_stdout(sys.stderr):
            Hydra.create_main_hydra2("bench", search_path).multirun("launch", job, overrides)
    except HydraException as error:
        raise InputError(f"The launcher's config is not valid: {error}") from None
    except Exception as error:  # Runs that finished are on disk, whatever happened to the others.
        say(f"The launcher stopped: {describe(error)}")
    finally:
        GlobalHydra.instance().clear()
