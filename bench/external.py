"""A method that is an outside program."""

import json
import re
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Iterable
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
        self._words = shlex.split(self.command) if isinstance(self.command, str) else self.command
        if not any("{out}" in word for word in self._words):
            raise ValueError("the command must hold {out}, the file that it is to write")
        program = self._words[0]
        found = shutil.which(self.folder / program if "/" in program else program)
        if found is None:
            raise ValueError(f"there is no program '{program}' that can be run")
        self._program, self._task = Path(found).absolute(), get_task(self.task)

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
        task = self._task
        with tempfile.TemporaryDirectory() as name:
            scratch, recordings = Path(name), list[Path]()
            suffix = f".{self.suffix.lstrip('.')}" if self.suffix else task.suffixes[0]
            places = {"out": scratch / f"prediction{suffix}", "input": scratch / "input.json"}
            places["input"].write_text(json.dumps(_exported(given, scratch, recordings)))
            if len(recordings) == 1:
                places["audio"] = recordings[0]
            elif any("{audio}" in word for word in self._words):
                raise InputError(f"The input has {len(recordings)} recordings. Use {{input}}, not {{audio}}.")
            self._run([re.sub(r"\{(out|input|audio)\}", lambda m: str(places[m[1]]), w) for w in self._words])
            if not places["out"].is_file():
                raise InputError(f"{self._words[0]} ended without writing the file given as {{out}}.")
            return task.read_prediction(places["out"])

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
            said = "\n".join((done.stderr or done.stdout).strip().splitlines()[-_QUOTED_LINES:])
            raise InputError(f"{words[0]} ended with status {done.returncode}: {said}")


def named_paths(folder: Path, words: Iterable[object], patterns: Iterable[str]) -> list[Path]:
    """The files, and the subfolders of `folder`, that are named by a word or that fit a pattern."""
    paths = [folder / word for word in words if isinstance(word, str) and len(word) < 255]
    paths += [path for pattern in patterns for path in sorted(folder.glob(pattern))]
    return [
        path
        for path in paths
        if path.is_file() or (path.is_dir() and folder.resolve() in path.resolve().parents)
    ]


def _exported(given: Any, folder: Path, recordings: list[Path]) -> Any:
    """The input as JSON values. Audio is copied under a neutral name, away from the labels beside it."""

    def as_wav(value: Any) -> Any:
        if not isinstance(value, Recording):
            return value
        recordings.append(folder / f"audio{len(recordings)}.wav")
        samples = value.load(value.rate, mono=False)
        soundfile.write(recordings[-1], samples.T / max(np.abs(samples).max(), 1), value.rate, "PCM_16")
        return str(recordings[-1])

    return to_json(given, as_wav, computed_fields=True)
