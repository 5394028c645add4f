"""usage: bench transfer base=FILE source=FILE out=FILE [method=M] [method.KEY=V ...] [--json]

Plays the base song with the source song's drum patterns. Needs no annotations. Beside `out` (.wav, .flac,
.aiff, .ogg or .mp3) goes a picture of both songs' patterns and of the mapping (.png).

  method=M             transdrums (the default), or fill_aware, which finds fills and the number of patterns,
                       and removes the old drums more cleanly
  method.patterns=N    how many patterns to find in each song; transdrums takes 6
  method.tracker=T     the beat tracker: auto, madmom, librosa, or any method of the task beats
  method.kit=K         whose drum sounds are played: font (the default), or source for the source song's own
  method.font=FILE     the .sf2 sound font
  backing=FILE         also write the base without its drums, in any format that `out` takes
  table=FILE           also write each bar's pattern and its replacement (.csv)
  onsets=FILE          also write the kick, snare and hi-hat strokes that were played (.csv)
"""

import inspect
import io
from pathlib import Path
from typing import Any, Protocol

import numpy as np
import soundfile
from rich.progress import Progress

from bench.abilities import has_ability
from bench.cli.arguments import Arguments
from bench.config import registry
from bench.config.overrides import Overrides, from_words
from bench.config.resolving import resolve
from bench.display.console import err, plain, print_table, say
from bench.errors import InputError
from bench.journal import journalled
from bench.media.audio import Recording, native_name
from bench.own_music.predicting import fitted_method
from bench.paths import atomic, write_bytes
from bench.running.drawing import picture
from bench.spec.values import group_of
from bench.tasks.drums import TASK
from bench.tasks.drums.types import Transfer

_SUFFIXES = (".wav", ".flac", ".aiff", ".ogg", ".mp3")
_FRAMES_AT_ONCE = 1 << 15  # libsndfile's Vorbis encoder crashes on a long block.
_USUAL_RATE = 44100
_MOST_VORBIS_RATE = 200_000  # Above it, libsndfile crashes where it should refuse.


class TransfersDrums(Protocol):
    """A method that `bench transfer` can use."""

    def transfer(self, base: Recording, source: Recording) -> Transfer:
        """It may also take `on_step`, and call that with each step's name and the share that is done."""


def main(arguments: Arguments) -> int:
    base, source, out = (arguments.required_path(key) for key in ("base", "source", "out"))
    backing, table, onsets = (arguments.path(key) for key in ("backing", "table", "onsets"))
    default_method = registry.find_task("drums").about.transfer_with
    entry = registry.find_method(arguments.option("method") or default_method)
    if not has_ability(entry.load_class(), TransfersDrums):
        raise InputError(
            f"The method '{entry.name}' cannot transfer drums. Use one that can, such as {default_method}."
        )
    typed = from_words(arguments.rest())
    spec = resolve(Overrides({"method": entry.name}) | typed)
    names_training_data = any(group_of(key) in ("dataset", "train") for key in typed.given_keys)
    songs = [Recording(path.absolute()) for path in (base, source)]
    for path in filter(None, (out, backing)):
        _check_format(path, songs[0])
    outputs = {"out": out, "picture": out.with_suffix(".png"), "backing": backing}
    written = {key: path for key, path in (outputs | {"table": table, "onsets": onsets}).items() if path}
    _check_outputs(written, (base, source))
    with journalled() as journal:
        transfer = _with_progress(fitted_method(spec, names_training_data=names_training_data), *songs)
    if backing:
        if transfer.backing is None:
            raise InputError(f"The method '{entry.name}' gives no backing. Leave out backing=.")
        _write_audio(transfer.backing, transfer.rate, backing)
    _write_audio(transfer.samples, transfer.rate, out)
    title = f"{base.name} with the drums of {source.name}"
    write_bytes(written["picture"], picture(TASK, transfer.mapping, None, title))
    for table_path, content in ((table, transfer.mapping), (onsets, transfer.onsets)):
        if table_path:
            TASK.write(content, table_path)
    facts = TASK.describe(transfer.mapping)
    paths = {key: str(path) for key, path in ({"base": base, "source": source} | written).items()}
    arguments.emit({"method": entry.name, **paths, **facts, "notes": journal.lines()})
    rows = [list(row.values()) for row in facts["mapping"]]
    print_table(("base pattern", "source pattern", "bars"), rows, console=arguments.console)
    for text in journal.lines():
        say(f"Note: {text}")
    arguments.console.print(plain(f"Wrote {', '.join(map(str, written.values()))}"))
    return 0


def _with_progress(method: Any, base: Recording, source: Recording) -> Transfer:
    """A bar on a terminal, and elsewhere a line a step. A user's method need not report its steps."""
    if "on_step" not in inspect.signature(method.transfer).parameters:
        return method.transfer(base, source)
    if not err.is_terminal:
        return method.transfer(base, source, on_step=lambda step, done: say(f"{done:4.0%} {step}"))
    with Progress(console=err, transient=True) as progress:
        bar = progress.add_task("", total=1)
        return method.transfer(
            base, source, on_step=lambda step, done: progress.update(bar, description=step, completed=done)
        )


def _check_outputs(outputs: dict[str, Path], inputs: tuple[Path, ...]) -> None:
    if len({path.resolve() for path in outputs.values()}) < len(outputs):
        raise InputError("out=, its picture, backing=, table= and onsets= must be different files.")
    for key, path in outputs.items():
        if path.is_dir():
            raise InputError(f"{key}={path} is a folder. Name a file.")
        if path.exists() and any(given.exists() and path.samefile(given) for given in inputs):
            raise InputError(f"{key}={path} is one of the inputs. Choose another name.")


def _check_format(path: Path, base: Recording) -> None:
    """The output has the base's channels and rate, which not every format can hold."""
    if (suffix := path.suffix.lower()) not in _SUFFIXES:
        raise InputError(f"Cannot write audio as '{path.suffix}'. Use {', '.join(_SUFFIXES)}.")
    causes = [
        *([] if _can_hold(suffix, _USUAL_RATE, base.channels) else [f"{base.channels} channels"]),
        *([] if _can_hold(suffix, base.rate, 1) else [f"rate of {base.rate} Hz"]),
    ]
    if causes:
        cause = " or its ".join(causes)
        raise InputError(f"Cannot write {path}: {suffix} cannot hold the base's {cause}. Name a .wav file.")


def _can_hold(suffix: str, rate: int, channels: int) -> bool:
    if suffix == ".ogg" and rate > _MOST_VORBIS_RATE:
        return False
    try:
        soundfile.write(io.BytesIO(), np.zeros((64, channels)), rate, format=suffix[1:])
    except soundfile.LibsndfileError:
        return False
    return True


def _write_audio(samples: np.ndarray, rate: int, path: Path) -> None:
    channels, frames = samples.shape
    try:
        with atomic(path) as scratch, soundfile.SoundFile(native_name(scratch), "w", rate, channels) as sound:
            for start in range(0, frames, _FRAMES_AT_ONCE):
                sound.write(samples[:, start : start + _FRAMES_AT_ONCE].T)
    except soundfile.LibsndfileError as error:
        raise InputError(f"Cannot write {path}: {error.error_string}") from None
