"""From the words of `bench predict` to a config, and from the user's files to where predictions go."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench.annotations.pairing import find_files
from bench.config import registry, run_config
from bench.config.instances import InstanceEntry
from bench.config.model_use import model_facts
from bench.config.run_config import RunConfig
from bench.config.tasks import get_task
from bench.errors import InputError
from bench.journal import journalled
from bench.media.audio import AUDIO_SUFFIXES, Recording
from bench.paths import atomic, write_bytes
from bench.running.drawing import picture
from bench.running.playing import Audition, audition
from bench.tasks.base import AnyTask


@dataclass(frozen=True)
class Request:
    config: RunConfig
    task: AnyTask
    files: dict[str, Path]
    """The task's further inputs, such as `notes`."""
    audition: Audition | None = None
    """Set by `play=`."""

    def input_for(self, audio: Path) -> Any:
        return self.task.make_input(Recording(audio.absolute()), self.files)

    def targets(self, audio: Path, out: Path | None, suffix: str | None) -> dict[Path, Path | None]:
        """Where the prediction for each audio file goes."""
        targets = _targets(self.task, audio, out, suffix)
        inputs = [path for path in (audio, *self.files.values(), self.config.settings.model) if path]
        for target in (target for target in targets.values() if target and target.exists()):
            if any(given.exists() and target.samefile(given) for given in inputs):
                raise InputError(f"out={target} is one of the inputs. Choose another name.")
        if self.audition and self.audition.folder.resolve().is_relative_to(audio.resolve()):
            raise InputError(f"play= is within {audio}, where its mixes would count as songs. Move it.")
        return targets

    def write(self, prediction: Any, audio: Path, target: Path | None) -> dict[str, str]:
        """The prediction and its picture. Returns their paths."""
        if target is None:
            return {}
        with atomic(target) as scratch:
            self.task.write(prediction, scratch)
        write_bytes(target.with_suffix(".png"), picture(self.task, prediction, None, audio.name))
        return {"out": str(target), "picture": str(target.with_suffix(".png"))}

    def play(
        self, given: Any, prediction: Any, audio: Path, root: Path
    ) -> tuple[list[dict[str, Any]], list[str]]:
        """What `play=` wrote, and notes on it. Each song of the folder `root` gets a folder of its own."""
        if self.audition is None:
            return [], []
        name = audio.relative_to(root).with_suffix("") if root in audio.parents else Path()
        with journalled() as journal:
            rows = self.audition.write(given, prediction, name)
        return rows, journal.lines()


def request(overrides: Mapping[str, str], method: InstanceEntry | None = None) -> Request:
    overrides = run_config.with_choices_resolved(overrides)
    play, count = overrides.pop("play", None), overrides.pop("play_count", None)
    model, library = model_facts(overrides), {}
    if model and play:  # A model holds what its templates sound like, and not their notes.
        library = {key: overrides.pop(key) for key in list(overrides) if key.partition(".")[0] == "dataset"}
    if not (model or method or overrides.get("method")):
        raise InputError("method=… or model=… is missing. --help describes the command.")
    if model and "dataset" in overrides:
        raise InputError("model= is already fitted, so dataset= has no use. Leave one of them out.")
    entry = run_config.find_entries(overrides | {"dataset": "null", "train": "null"}, method, model)["method"]
    task = get_task(entry.task)
    for key in (key for key in task.extra_inputs if overrides.get(key) == ""):
        raise InputError(f"{key}= has no value.")
    files = {key: Path(overrides.pop(key)).expanduser() for key in task.extra_inputs if key in overrides}
    # A task need not have a `demo`. A method that is not fitted reads no dataset, so any will do.
    names = [dataset.name for dataset in registry.entries("dataset") if dataset.task == entry.task]
    if "demo" not in names and "dataset" not in overrides:
        if hasattr(entry.load_class(), "fit") and not model and "train" not in overrides:
            raise InputError(
                f"The method '{entry.name}' needs fitting. Add train=D, with one of: {', '.join(names)}."
            )
        overrides["dataset"] = "folder"
    config = run_config.resolve(overrides, method)
    return Request(
        config, task, files, None if play is count is None else audition(config, play, count, library)
    )


def _targets(task: AnyTask, audio: Path, out: Path | None, suffix: str | None) -> dict[Path, Path | None]:
    if not audio.exists():
        raise InputError(f"There is no file or folder at {audio}.")
    is_one_file = audio.is_file() and out is not None and not out.is_dir()
    ending = out.suffix if out and is_one_file else f".{suffix.lstrip('.')}" if suffix else task.suffixes[0]
    if ending.lower() not in task.written_suffixes:
        raise InputError(f"Cannot write {task.name} as '{ending}'. Use {', '.join(task.written_suffixes)}.")
    if is_one_file:
        return {audio: out}
    found = find_files(audio, AUDIO_SUFFIXES) if audio.is_dir() else {audio.stem: audio}
    if not found:
        raise InputError(f"{audio} holds no audio files ({', '.join(AUDIO_SUFFIXES)}).")
    return {path: out / f"{name}{ending}" if out else None for name, path in found.items()}
