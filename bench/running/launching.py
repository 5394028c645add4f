"""Hands the runs of a sweep to a Hydra launcher, such as submitit for Slurm."""

import contextlib
import importlib.util
import os
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from bench import results
from bench.config import registry, run_config
from bench.config.run_config import RunConfig
from bench.display.console import say
from bench.errors import InputError, describe
from bench.paths import home, results_folder, write_text
from bench.results import Result
from bench.running.runner import run_all
from bench.running.tracker import Tracker


def is_launcher_override(word: str) -> bool:
    return word.lstrip("+").startswith(("hydra/", "hydra."))


@dataclass(frozen=True)
class _Job:
    """Runs on the cluster, and leaves its run's id or its error in `folder`."""

    overrides: list[dict[str, str]]
    sweep_id: str
    folder: Path
    working_folder: Path

    def __call__(self, position: Any) -> None:
        os.chdir(self.working_folder)  # Plug-ins and relative paths are found from there.
        try:
            run = run_config.resolve(self.overrides[position.run])
            # The submitting machine logs: SQLite is not safe on a network disk.
            run = replace(run, settings=replace(run.settings, tracking=False))
            (result,) = run_all([run], sweep_id=self.sweep_id)
            write_text(self.folder / f"{position.run}.done", result.run_id)
        except Exception as error:
            write_text(self.folder / f"{position.run}.error", describe(error))


def launch(configs: Sequence[RunConfig], hydra_words: Sequence[str], sweep_id: str) -> Iterator[Result]:
    """Run each config as one job, wait, then log and yield the results of those that finished."""
    for run in configs:
        run.check_pairing()
    folder = home() / "launches" / sweep_id
    _multirun(_Job([dict(run.overrides) for run in configs], sweep_id, folder, Path.cwd()), hydra_words)
    with contextlib.ExitStack() as stack:
        tracker = stack.enter_context(Tracker()) if any(run.settings.tracking for run in configs) else None
        for position, run in enumerate(configs):
            done, error = folder / f"{position}.done", folder / f"{position}.error"
            if not done.exists():
                reason = (
                    error.read_text() if error.exists() else f"The job did not finish. Its log is in {folder}"
                )
                say(f"Failed: {run.command}: {reason}")
                continue
            result = results.read_result(results_folder() / done.read_text())
            if tracker and run.settings.tracking:
                tracker.log(result)
            yield result


def _multirun(job: _Job, hydra_words: Sequence[str]) -> None:
    from hydra._internal.hydra import Hydra
    from hydra._internal.utils import create_config_search_path
    from hydra.core.global_hydra import GlobalHydra
    from hydra.core.override_parser.types import Quote, QuotedString
    from hydra.errors import HydraException

    wants_submitit = any(name in word for word in hydra_words for name in ("submitit", "slurm"))
    if wants_submitit and importlib.util.find_spec("submitit") is None:
        raise InputError('This launcher needs submitit. Install it with pip install "mir-bench[slurm]".')
    search_path = create_config_search_path(str(registry.CONF))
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
