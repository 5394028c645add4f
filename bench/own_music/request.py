"""What `bench predict` was asked: the method, the further inputs, and where the predictions go."""

import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

from bench.abilities import Trainable, has_ability
from bench.annotations.pairing import find_files
from bench.config import registry
from bench.config.choosing import chosen_method, with_names_resolved
from bench.config.entry import Entry
from bench.config.model_use import model_facts
from bench.config.overrides import Overrides
from bench.config.resolving import resolve
from bench.config.tasks import get_task
from bench.errors import InputError
from bench.journal import journalled
from bench.media.audio import AUDIO_SUFFIXES, Recording
from bench.paths import atomic, write_bytes
from bench.running.drawing import picture
from bench.spec.about import MethodAbout
from bench.spec.run_spec import RunSpec
from bench.spec.values import group_of
from bench.tasks.base import AnyTask

_PLAY_KEYS = ("play", "play_count")


class Player(Protocol):
    """Turns a prediction into sound, for `play=`."""

    def write(self, given: Any, prediction: Any, folder: Path) -> list[dict[str, Any]]:
        """Write audio into the folder. Returns a row for each thing that it played."""


MakePlayer = Callable[[RunSpec, int | None, Overrides], Player]
"""What a task's `about.play_with` names. It takes the run, `play_count=`, and a model's `dataset` keys."""


@dataclass(frozen=True)
class Request:
    spec: RunSpec
    task: AnyTask
    files: dict[str, Path]
    """The task's further inputs, such as `notes`."""
    names_training_data: bool
    """Whether the user said what to fit on. If not, a method that ships a model uses that."""
    names_executor: bool
    player: Player | None = None
    play_folder: Path | None = None

    def input_for(self, audio: Path) -> Any:
        return self.task.make_input(Recording(audio.absolute()), self.files)

    def targets(self, audio: Path, out: Path | None, suffix: str | None) -> dict[Path, Path | None]:
        """Where the prediction for each audio file goes."""
        targets = _targets(self.task, audio, out, suffix)
        given = [audio, *self.files.values(), self.spec.settings.model]
        inputs = [path for path in given if path and path.exists()]
        for target in targets.values():
            if target and target.exists() and any(map(target.samefile, inputs)):
                raise InputError(f"out={target} is one of the inputs. Choose another name.")
        if self.play_folder and self.play_folder.resolve().is_relative_to(audio.resolve()):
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
        if self.player is None or self.play_folder is None:
            return [], []
        folder = self.play_folder
        if root in audio.parents:
            folder /= audio.relative_to(root).with_suffix("")
        with journalled() as journal:
            rows = self.player.write(given, prediction, folder)
        return rows, journal.lines()


def read_request(overrides: Overrides) -> Request:
    """Everything is checked before any work. Raises `InputError`."""
    overrides = with_names_resolved(overrides)
    play = _given_text(overrides, "play")
    play_count = _given_text(overrides, "play_count")
    overrides = overrides.without(_PLAY_KEYS)
    has_model = model_facts(overrides) is not None
    dataset_keys = [key for key in overrides.given_keys if group_of(key) == "dataset"]
    library = Overrides()
    if has_model and play:  # A model holds what its library sounds like, and not how to play it.
        library = overrides.only(dataset_keys)
        overrides = overrides.without(dataset_keys)
    if not (has_model or overrides.method_object or overrides.text("method")):
        raise InputError("method=… or model=… is missing. --help describes the command.")
    if has_model and "dataset" in overrides:
        raise InputError("model= is already fitted, so dataset= has no use. Leave one of them out.")

    method = chosen_method(overrides)
    method.load_class()  # A faulty file may name no task, so its own error comes first.
    task = get_task(method.task)
    files = _further_inputs(task, overrides)
    overrides = overrides.without(task.extra_inputs)
    spec = resolve(_with_some_dataset(overrides, method, has_model))
    player = None
    play_folder = None
    if play is not None or play_count is not None:
        make_player = _player_maker(spec)
        play_folder = _play_folder(play)
        player = make_player(spec, _play_count(play_count), library)
    names_training_data = bool(spec.train or dataset_keys)
    return Request(spec, task, files, names_training_data, "executor" in overrides, player, play_folder)


def _given_text(overrides: Overrides, key: str) -> str | None:
    """None from Python means that the key was left out."""
    if overrides.values.get(key, "") is None:
        return None
    return overrides.text(key)


def _further_inputs(task: AnyTask, overrides: Overrides) -> dict[str, Path]:
    files = {}
    for key in task.extra_inputs:
        text = _given_text(overrides, key)
        if text == "":
            raise InputError(f"{key}= has no value.")
        if text:
            files[key] = Path(text).expanduser()
    return files


def _with_some_dataset(overrides: Overrides, method: Entry[MethodAbout], has_model: bool) -> Overrides:
    """A task need not have the default dataset. A method that is not fitted reads none, so any will do."""
    names = [dataset.name for dataset in registry.datasets() if dataset.task == method.task]
    if "dataset" in overrides or registry.default_names()["dataset"] in names:
        return overrides
    if has_ability(method.load_class(), Trainable) and not has_model and "train" not in overrides:
        raise InputError(
            f"The method '{method.name}' needs fitting. Add train=D, with one of: {', '.join(names)}."
        )
    always_there = [entry.name for entry in registry.datasets_for_any_task() if not entry.about.if_task_has]
    return overrides | Overrides({"dataset": always_there[0]})


def _player_maker(spec: RunSpec) -> MakePlayer:
    makers: Mapping[str, str] = {task.name: task.about.play_with for task in registry.tasks()}
    if not makers[spec.task]:
        playable = " and ".join(name for name, maker in makers.items() if maker)
        raise InputError(
            f"play= is for {playable}, and '{spec.method.name}' is for {spec.task}. Leave it out."
        )
    return pkgutil.resolve_name(makers[spec.task])


def _play_folder(text: str | None) -> Path:
    if not text:
        raise InputError("play= needs a folder to write into.")
    folder = Path(text).expanduser()
    for path in (folder, *folder.parents):
        if path.exists() and not path.is_dir():
            raise InputError(f"play={text} must be a folder, and {path} is a file.")
    return folder


def _play_count(text: str | None) -> int | None:
    if text is None:
        return None
    if not (text.isdecimal() and int(text) > 0):
        raise InputError(f"play_count={text} is not valid. It must be a whole number above 0.")
    return int(text)


def _targets(task: AnyTask, audio: Path, out: Path | None, suffix: str | None) -> dict[Path, Path | None]:
    if not audio.exists():
        raise InputError(f"There is no file or folder at {audio}.")
    if audio.is_file() and out is not None and not out.is_dir():
        _check_suffix(task, out.suffix)
        return {audio: out}
    ending = task.suffixes[0]
    if suffix:
        ending = f".{suffix.lstrip('.')}"
    _check_suffix(task, ending)
    found = find_files(audio, AUDIO_SUFFIXES) if audio.is_dir() else {audio.stem: audio}
    if not found:
        raise InputError(f"{audio} holds no audio files ({', '.join(AUDIO_SUFFIXES)}).")
    if out is None:
        return dict.fromkeys(found.values())
    return {path: out / f"{name}{ending}" for name, path in found.items()}


def _check_suffix(task: AnyTask, suffix: str) -> None:
    if suffix.lower() not in task.written_suffixes:
        raise InputError(f"Cannot write {task.name} as '{suffix}'. Use {', '.join(task.written_suffixes)}.")
