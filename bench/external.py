"""A method that is an outside program."""

import json
import re
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import soundfile
from pydantic import PositiveFloat

from bench.config.tasks import get_task
from bench.errors import InputError
from bench.media.audio import Recording
from bench.tasks.plain_files import to_json

if TYPE_CHECKING:
    from bench.config.entry import Entry
    from bench.spec.about import About

_QUOTED_LINES = 5
_PLACEHOLDER = re.compile(r"\{(out|input|audio)\}")
_LONGEST_FILE_NAME = 254


@dataclass
class ExternalCommand:
    """Runs `command` once an item, with no shell, and reads the prediction that it writes.

    Parameters
    ----------
    command : list of str, or str
        In its words, `{out}` is the file to write, `{audio}` a WAV file, and `{input}` the whole input as
        JSON.
    task : str
        Default: `about.task` of the YAML file.
    folder : Path
        Where the command runs. Default: the plug-in's folder.
    suffix : str, optional
        Of `{out}`, which decides the format. Default: the task's usual one.
    watch : list of str
        Patterns of further files whose change invalidates cached predictions.
    timeout : float
        Seconds an item.
    """

    command: list[str] | str
    task: str
    folder: Path = field(compare=False)
    suffix: str | None = None
    watch: list[str] = field(default_factory=list)
    timeout: PositiveFloat = 3600.0

    @staticmethod
    def implied_config(entry: "Entry[About]") -> dict[str, Any]:
        return {"task": entry.task, "folder": entry.root}

    def __post_init__(self) -> None:
        self._words = command_words(self.command)
        if not any("{out}" in word for word in self._words):
            raise ValueError("the command must hold {out}, the file that it is to write")
        program = self._words[0]
        if "/" in program:
            found = shutil.which(self.folder / program)
        else:
            found = shutil.which(program)
        if found is None:
            raise ValueError(f"there is no program '{program}' that can be run")
        self._program = Path(found).absolute()
        self._task = get_task(self.task)

    def depends_on(self) -> list[Path]:
        """The program, the files and folders named in the command, and those watched."""
        words = [word.rpartition("=")[2] for word in self._words[1:]]
        return [self._program, *named_paths(self.folder, words, self.watch)]

    def predict(self, given: Any) -> Any:
        """Run the command on one input.

        Parameters
        ----------
        given
            The task's input.

        Returns
        -------
        object
            The task's prediction.
        """
        with tempfile.TemporaryDirectory() as name:
            scratch = Path(name)
            paths = self._write_input(given, scratch)
            paths["out"] = scratch / f"prediction{self._prediction_suffix()}"
            self._run([_fill_placeholders(word, paths) for word in self._words])
            if not paths["out"].is_file():
                raise InputError(f"{self._words[0]} ended without writing the file given as {{out}}.")
            return self._task.read_prediction(paths["out"])

    def _prediction_suffix(self) -> str:
        if self.suffix:
            return "." + self.suffix.lstrip(".")
        return self._task.suffixes[0]

    def _write_input(self, given: Any, folder: Path) -> dict[str, Path]:
        """Write the files that `{input}` and `{audio}` stand for, and return them under those names."""
        values, wav_files = _export_input(given, folder)
        paths = {"input": folder / "input.json"}
        paths["input"].write_text(json.dumps(values))
        if len(wav_files) == 1:
            paths["audio"] = wav_files[0]
        elif any("{audio}" in word for word in self._words):
            raise InputError(f"The input has {len(wav_files)} recordings. Use {{input}}, not {{audio}}.")
        return paths

    def _run(self, words: list[str]) -> None:
        try:
            done = subprocess.run(
                [self._program, *words[1:]],
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                text=True,
                errors="replace",
                timeout=self.timeout,
            )
        except subprocess.TimeoutExpired:
            raise InputError(f"{words[0]} ran past method.timeout={self.timeout:g} seconds.") from None
        if done.returncode:
            output = done.stderr or done.stdout
            last_lines = "\n".join(output.strip().splitlines()[-_QUOTED_LINES:])
            raise InputError(f"{words[0]} ended with status {done.returncode}: {last_lines}")


def command_words(command: list[str] | str) -> list[str]:
    """A string is split as a shell would split it."""
    if isinstance(command, str):
        return shlex.split(command)
    return command


def named_paths(folder: Path, words: Iterable[object], patterns: Iterable[str]) -> list[Path]:
    """The files, and the subfolders of `folder`, that are named by a word or that fit a pattern."""
    candidates = []
    for word in words:
        if isinstance(word, str) and len(word) <= _LONGEST_FILE_NAME:
            candidates.append(folder / word)
    for pattern in patterns:
        candidates.extend(sorted(folder.glob(pattern)))
    return [path for path in candidates if path.is_file() or _is_subfolder(path, folder)]


def _is_subfolder(path: Path, folder: Path) -> bool:
    return path.is_dir() and folder.resolve() in path.resolve().parents


def _fill_placeholders(word: str, paths: Mapping[str, Path]) -> str:
    return _PLACEHOLDER.sub(lambda match: str(paths[match[1]]), word)


def _export_input(given: Any, folder: Path) -> tuple[Any, list[Path]]:
    """The input as JSON values, and the WAV files in `folder` that they name.

    Audio is copied under a neutral name, so that the program cannot find the labels beside the original.
    """
    wav_files: list[Path] = []

    def as_wav(value: Any) -> Any:
        if not isinstance(value, Recording):
            return value
        path = folder / f"audio{len(wav_files)}.wav"
        wav_files.append(path)
        samples = value.load(value.rate, mono=False)
        unclipped = samples / max(np.abs(samples).max(), 1)
        soundfile.write(path, unclipped.T, value.rate, "PCM_16")
        return str(path)

    values = to_json(given, as_wav, computed_fields=True)
    return values, wav_files
