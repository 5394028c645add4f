"""Fits a method on a whole dataset, and saves it."""

from datetime import UTC, datetime
from pathlib import Path

from bench.config.instances import InstanceEntry
from bench.config.run_config import RunConfig, default_values
from bench.errors import InputError
from bench.journal import journalled
from bench.models.model_file import ModelFacts, is_model, write_model
from bench.paths import explaining_full_disk
from bench.running.predicting import started, training_set
from bench.running.runner import is_fitted
from bench.running.seen import describe_training


def save_model(config: RunConfig, out: Path) -> tuple[ModelFacts, list[str]]:
    """Write the model file. Returns what it says of itself, and the ids of training items that failed."""
    _check(config, out)
    data = config.train or config.dataset
    with explaining_full_disk(), started(config) as run:
        with journalled() as journal:
            loaded = training_set(run)
        state, used = run.fitted_state(loaded)
        training = describe_training(data, used, run.workers, is_library=data.build().trains_on_all)
        facts = ModelFacts(
            method=config.method.name,
            task=config.task,
            config=_portable_config(config),
            trained_on=training,
            created=datetime.now(UTC).isoformat(timespec="seconds"),
            command=config.command.replace("bench run", "bench fit", 1),
            versions=run.versions(),
            notes=journal.add(run.journal).lines(),
            in_python=isinstance(config.method.entry, InstanceEntry),
        )
        write_model(out, facts, state)
    kept = {item.id for item in training.items}
    return facts, [item.item.id for item in loaded if item.item.id not in kept]


def _check(config: RunConfig, out: Path) -> None:
    if config.model:
        raise InputError("model= is already fitted. To fit anew, give method= and dataset=.")
    config.check_pairing()
    if not is_fitted(config.method.build()):
        raise InputError(
            f"The method '{config.method.name}' fits nothing, so there is nothing to save. Use it as it is."
        )
    if not getattr(config.method.build(), "needs_fitting", True):
        raise InputError(
            f"With this config '{config.method.name}' fits nothing, so there is nothing to save."
        )
    if out.is_dir():
        raise InputError(f"out={out} is a folder. Name a file, such as {out / config.method.name}.model.")
    if out.exists() and out.stat().st_size and not is_model(out):
        raise InputError(f"out={out} exists and is not a model. Choose another name.")


def _portable_config(config: RunConfig) -> dict[str, object]:
    """Every field, but for paths that nobody chose: another installation has its own."""
    entry, fields = config.method.entry, config.method.as_json()
    defaults = default_values({"method": entry})
    return {
        name: fields[name]
        for name, value in config.method.params.items()
        if not isinstance(value, Path)
        or f"method.{name}" in config.overrides
        or (name not in entry.fields and value != defaults.get(f"method.{name}"))
    }
