"""usage: bench transfer base=FILE source=FILE out=FILE [method=M] [method.KEY=V ...] [--json]

Plays the base song with the source song's drum patterns. Needs no annotations. Beside `out` (.wav, .flac,
.aiff, .ogg or .mp3) goes a picture of both songs' patterns and of the mapping (.png).

  method=M             transdrums (the default), or fill_aware, which finds fills and the number of patterns
  method.patterns=N    how many patterns to find in each song; transdrums takes 6
  method.tracker=T     the beat tracker: auto, madmom, librosa, or any method of the task beats
  method.font=FILE     the .sf2 sound font whose drums are played
  table=FILE           also write each bar's pattern and its replacement (.csv)
  onsets=FILE          also write the kick, snare and hi-hat strokes that were played (.csv)
"""

from pathlib import Path

import soundfile

from bench.cli.arguments import Arguments
from bench.config import registry, run_config
from bench.config.overrides import split_overrides
from bench.display.console import plain, print_table, say
from bench.errors import InputError
from bench.journal import journalled
from bench.media.audio import Recording, checked_duration
from bench.paths import atomic, write_bytes
from bench.running.predicting import fitted_method
from bench.running.saving import picture
from bench.tasks.drums import TASK
from bench.tasks.drums.types import Transfer

_SUFFIXES = (".wav", ".flac", ".aiff", ".ogg", ".mp3")
_FRAMES_AT_ONCE = 1 << 15  # libsndfile's Vorbis encoder crashes on a long block.


def main(arguments: Arguments) -> int:
    base, source, out = (arguments.required_path(key) for key in ("base", "source", "out"))
    table, onsets = arguments.path("table"), arguments.path("onsets")
    entry = registry.find("method", arguments.option("method") or "transdrums")
    if not hasattr(entry.load_class(), "transfer"):
        raise InputError(f"The method '{entry.name}' cannot transfer drums. Use transdrums or fill_aware.")
    run = run_config.resolve({"method": entry.name} | split_overrides(arguments.rest()))
    if out.suffix.lower() not in _SUFFIXES:
        raise InputError(f"Cannot write audio as '{out.suffix}'. Use {', '.join(_SUFFIXES)}.")
    outputs = {"out": out, "picture": out.with_suffix(".png"), "table": table, "onsets": onsets}
    written = {key: path for key, path in outputs.items() if path}
    _check_outputs(written, (base, source))
    songs = [Recording(path.absolute()) for path in (base, source)]
    with journalled() as journal:
        for song in songs:
            checked_duration(song)
        transfer = fitted_method(run).transfer(*songs)
    _write_audio(transfer, out)
    title = f"{base.name} with the drums of {source.name}"
    write_bytes(written["picture"], picture(TASK, transfer.mapping, None, title))
    for path, content in ((table, transfer.mapping), (onsets, transfer.onsets)):
        if path:
            TASK.write(content, path)
    facts = TASK.describe(transfer.mapping)
    paths = {key: str(path) for key, path in ({"base": base, "source": source} | written).items()}
    arguments.emit({"method": entry.name, **paths, **facts, "notes": journal.lines()})
    rows = [list(row.values()) for row in facts["mapping"]]
    print_table(("base pattern", "source pattern", "bars"), rows, console=arguments.console)
    for text in journal.lines():
        say(f"Note: {text}")
    arguments.console.print(plain(f"Wrote {', '.join(map(str, written.values()))}"))
    return 0


def _check_outputs(outputs: dict[str, Path], inputs: tuple[Path, ...]) -> None:
    if len({path.resolve() for path in outputs.values()}) < len(outputs):
        raise InputError("out=, its picture, table= and onsets= must be different files.")
    for key, path in outputs.items():
        if path.is_dir():
            raise InputError(f"{key}={path} is a folder. Name a file.")
        if path.exists() and any(given.exists() and path.samefile(given) for given in inputs):
            raise InputError(f"{key}={path} is one of the inputs. Choose another name.")


def _write_audio(transfer: Transfer, out: Path) -> None:
    channels, frames = transfer.samples.shape
    try:
        with (
            atomic(out) as scratch,
            soundfile.SoundFile(bytes(scratch), "w", transfer.rate, channels) as sound,
        ):
            for start in range(0, frames, _FRAMES_AT_ONCE):
                sound.write(transfer.samples[:, start : start + _FRAMES_AT_ONCE].T)
    except soundfile.LibsndfileError as error:
        raise InputError(f"Cannot write {out}: {error.error_string} A .wav file takes any rate.") from None
