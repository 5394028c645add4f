"""usage: bench predict method=M audio=FILE|FOLDER [out=FILE|FOLDER] [key=value ...] [--json]

Uses a method on your own music. Writes the prediction to `out`, with a picture beside it (.png).
A method that needs fitting is fitted on demo once, and cached.

  train=D or dataset=D   fit on another dataset, or search another style library
  format=SUFFIX          for a folder: the kind of file to write, such as lab, jams or csv
  notes=FILE             parts: the notes to sort, as MIDI, MusicXML or CSV
  beats=FILE             styles: the song's beats, instead of tracking them
  method.KEY=V           a field of the method
"""

from pathlib import Path
from typing import Any

from bench.annotations.pairing import find_files
from bench.cli.arguments import Arguments
from bench.config import registry, run_config
from bench.config.tasks import get_task
from bench.display.console import out, plain, print_table, say
from bench.errors import InputError
from bench.media.audio import AUDIO_SUFFIXES, Recording
from bench.paths import atomic, write_bytes
from bench.running.predicting import predict_inputs
from bench.running.saving import picture
from bench.tasks.base import AnyTask


def main(arguments: Arguments) -> int:
    method = registry.find("method", arguments.required("method"))
    method.load_class()
    task = get_task(method.task)
    audio, out, suffix = arguments.required_path("audio"), arguments.path("out"), arguments.option("format")
    files = {key: path for key in task.extra_inputs if (path := arguments.path(key))}
    run = run_config.resolve(_with_training_data(method, run_config.split_overrides(arguments.rest())))
    targets = _targets(task, audio, out, suffix)
    for target in targets.values():
        if (
            target
            and target.exists()
            and any(given.exists() and target.samefile(given) for given in (audio, *files.values()))
        ):
            raise InputError(f"out={target} is one of the inputs. Choose another name.")
    outcomes = predict_inputs(run, [task.make_input(Recording(path.absolute()), files) for path in targets])
    for (path, target), outcome in zip(targets.items(), outcomes, strict=True):
        record: dict[str, Any] = {"audio": str(path), "method": method.name, "task": task.name}
        if not outcome.failure:
            record |= task.describe(outcome.prediction) | {"notes": outcome.journal.lines()}
            _show(record | _write(task, outcome.prediction, path, target), arguments)
        elif audio.is_dir() or outcome.failure.trace:
            say(f"Failed: {path}: {outcome.failure.message}")
            arguments.emit(record | {"error": outcome.failure.message})
        else:
            raise InputError(outcome.failure.message)
    return int(any(outcome.failure for outcome in outcomes))


def _with_training_data(method: registry.Entry, overrides: dict[str, str]) -> dict[str, str]:
    """A task need not have a `demo`. A method that is not fitted reads no dataset, so any will do."""
    names = [entry.name for entry in registry.entries("dataset") if entry.task == method.task]
    if "demo" in names or "dataset" in overrides:
        return {"method": method.name} | overrides
    if hasattr(method.load_class(), "fit") and "train" not in overrides:
        raise InputError(
            f"The method '{method.name}' needs fitting. Add train=D, with one of: {', '.join(names)}."
        )
    return {"method": method.name, "dataset": "folder"} | overrides


def _targets(task: AnyTask, audio: Path, out: Path | None, suffix: str | None) -> dict[Path, Path | None]:
    """Where the prediction for each audio file goes."""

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


def _write(task: AnyTask, prediction: Any, audio: Path, target: Path | None) -> dict[str, str]:
    if target is None:
        return {}
    with atomic(target) as scratch:
        task.write(prediction, scratch)
    write_bytes(target.with_suffix(".png"), picture(task, prediction, None, audio.name))
    return {"out": str(target), "picture": str(target.with_suffix(".png"))}


def _show(record: dict[str, Any], arguments: Arguments) -> None:
    arguments.emit(record)
    if arguments.json:
        return
    for key, value in record.items():
        if isinstance(value, list) and value and isinstance(value[0], dict):
            print_table(list(value[0]), [list(row.values()) for row in value], title=key)
        elif value is not None and value != []:
            out.print(plain(f"{key}: {'; '.join(map(str, value)) if isinstance(value, list) else value}"))
