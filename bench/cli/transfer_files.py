"""The files that `bench transfer` writes."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile

from bench.errors import InputError
from bench.media.audio import Recording, native_name
from bench.paths import atomic, write_bytes
from bench.running.drawing import picture
from bench.tasks.drums import TASK
from bench.tasks.drums.types import Transfer

_SUFFIXES = (".wav", ".flac", ".aiff", ".ogg", ".mp3")
_BLOCK_FRAMES = 1 << 15  # libsndfile's Vorbis encoder crashes on a long block.
_USUAL_RATE = 44100
_MAX_VORBIS_RATE = 200_000  # Above it, libsndfile crashes where it should refuse.


@dataclass(frozen=True)
class OutputFiles:
    """The command's options of these names. None where one was not given."""

    out: Path
    backing: Path | None
    table: Path | None
    onsets: Path | None

    @property
    def picture(self) -> Path:
        return self.out.with_suffix(".png")

    def by_key(self) -> dict[str, Path]:
        """The files that are written, by their keys in the JSON output."""
        paths = {
            "out": self.out,
            "picture": self.picture,
            "backing": self.backing,
            "table": self.table,
            "onsets": self.onsets,
        }
        return {key: path for key, path in paths.items() if path}


def check_outputs(outputs: OutputFiles, base: Recording, inputs: Sequence[Path]) -> None:
    """Raises `InputError` if a file could not be written, or would replace an input or another output."""
    _check_audio_format(outputs.out, base)
    if outputs.backing:
        _check_audio_format(outputs.backing, base)

    paths = outputs.by_key()
    distinct = {path.resolve() for path in paths.values()}
    if len(distinct) < len(paths):
        raise InputError("out=, its picture, backing=, table= and onsets= must be different files.")
    for key, path in paths.items():
        if path.is_dir():
            raise InputError(f"{key}={path} is a folder. Name a file.")
        if path.exists() and any(given.exists() and path.samefile(given) for given in inputs):
            raise InputError(f"{key}={path} is one of the inputs. Choose another name.")


def write_outputs(outputs: OutputFiles, transfer: Transfer, title: str) -> None:
    """`title` is the picture's."""
    if outputs.backing and transfer.backing is not None:
        _write_audio(transfer.backing, transfer.rate, outputs.backing)
    _write_audio(transfer.samples, transfer.rate, outputs.out)
    write_bytes(outputs.picture, picture(TASK, transfer.mapping, None, title))
    if outputs.table:
        TASK.write(transfer.mapping, outputs.table)
    if outputs.onsets:
        TASK.write(transfer.onsets, outputs.onsets)


def _check_audio_format(path: Path, base: Recording) -> None:
    """The output has the base's channels and rate, which not every format can hold."""
    suffix = path.suffix.lower()
    if suffix not in _SUFFIXES:
        raise InputError(f"Cannot write audio as '{path.suffix}'. Use {', '.join(_SUFFIXES)}.")
    causes = []
    if not _format_supports(suffix, _USUAL_RATE, base.channels):
        causes.append(f"{base.channels} channels")
    if not _format_supports(suffix, base.rate, 1):
        causes.append(f"rate of {base.rate} Hz")
    if causes:
        cause = " or its ".join(causes)
        raise InputError(f"Cannot write {path}: {suffix} cannot hold the base's {cause}. Name a .wav file.")


def _format_supports(suffix: str, rate: int, channels: int) -> bool:
    if suffix == ".ogg" and rate > _MAX_VORBIS_RATE:
        return False
    try:
        soundfile.write(io.BytesIO(), np.zeros((64, channels)), rate, format=suffix[1:])
    except soundfile.LibsndfileError:
        return False
    return True


def _write_audio(samples: np.ndarray, rate: int, path: Path) -> None:
    """`samples` has the shape (channels, frames)."""
    channels, frames = samples.shape
    try:
        with atomic(path) as scratch, soundfile.SoundFile(native_name(scratch), "w", rate, channels) as sound:
            for start in range(0, frames, _BLOCK_FRAMES):
                sound.write(samples[:, start : start + _BLOCK_FRAMES].T)
    except soundfile.LibsndfileError as error:
        raise InputError(f"Cannot write {path}: {error.error_string}") from None
