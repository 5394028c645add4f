"""A method that is a Python script in an environment of its own."""

import ast
import json
import random
import shutil
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pydantic import PositiveFloat

from bench.cache.digests import digest
from bench.config.tasks import get_task
from bench.environments import children
from bench.environments.isolated import Isolated
from bench.errors import InputError
from bench.external import named_paths
from bench.media.audio import Recording
from bench.tasks import plain_files


@dataclass
class ExternalScript(Isolated):
    """Runs `script` once a worker, and calls its function `predict` once an item. See docs/environments.md.

    Parameters
    ----------
    script : str
        A Python file, relative to `folder`.
    task : str
        Default: `about.task` of the YAML file.
    folder : Path
        Where the script runs. Default: the plug-in's folder.
    options : dict
        Keyword arguments of `predict`.
    suffix : str, optional
        The file format of what `predict` returns. Default: the task's usual one.
    watch : list of str
        Patterns of further files whose change invalidates cached predictions.
    timeout : float
        Seconds an item, with the loading of the model.
    requirements
        From the keys `requirements` and `python` of the YAML file.
    """

    script: str
    task: str
    folder: Path = field(compare=False)
    options: dict[str, Any] = field(default_factory=dict)
    suffix: str | None = None
    watch: list[str] = field(default_factory=list)
    timeout: PositiveFloat = 3600.0

    def __post_init__(self) -> None:
        super().__post_init__()
        self._script = self.folder / self.script
        self._task = get_task(self.task)
        if not self._script.is_file():
            raise ValueError(f"there is no script {self._script}")
        files = _with_local_imports(self._script)
        files += named_paths(self.folder, self.options.values(), self.watch)
        self._code = digest(self._installed, files)

    def depends_on(self) -> str:
        """A hash of the environment, the script, its modules, and the files watched or named in `options`."""
        return self._code

    def predict(self, given: Any) -> Any:
        """Hand one input to the script.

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
            suffix = self.suffix or self._task.suffixes[0]
            out = scratch / f"prediction.{suffix.lstrip('.')}"
            request = {
                "given": _export_input(given, scratch),
                "options": self.options,
                "seed": random.getrandbits(32),  # The run has seeded this generator for the item.
                "out": str(out),
            }
            request_file = scratch / "request.json"
            request_file.write_text(json.dumps(request))
            with self._environment.first_use_lock():
                children.ask(
                    self._environment, self._script, self.folder, self._code, request_file, self.timeout
                )
            return self._read_prediction(out)

    def _read_prediction(self, out: Path) -> Any:
        """What the script returned goes through a file, so that the task's reader checks it as any other."""
        if not out.exists():
            returned = Path(f"{out}.json")
            value = json.loads(returned.read_bytes())
            if isinstance(value, dict):
                returned.replace(out)
            else:
                plain_files.write_value(value, out)
        try:
            return self._task.read_prediction(out)
        except InputError as error:
            cause = str(error).replace(str(out), out.name)
            raise InputError(
                f"What {self._script.name} returned is no {self.task} prediction: {cause}"
            ) from None


def _export_input(given: Any, folder: Path) -> Any:
    """The input as JSON values.

    Files are copied under neutral names, so that the script cannot find the labels beside the originals.
    """
    copies: list[Path] = []

    def as_copy(value: Any) -> Any:
        if isinstance(value, Recording):
            value = value.path
        if not isinstance(value, Path):
            return value
        copy = folder / f"input{len(copies)}{value.suffix}"
        copies.append(copy)
        if value.is_dir():
            shutil.copytree(value, copy)
        else:
            shutil.copyfile(value, copy)
        return str(copy)

    return plain_files.to_json(given, as_copy, computed_fields=True)


def _with_local_imports(script: Path) -> list[Path]:
    """The script, and the modules and whole packages beside it that it imports at any depth."""
    files = [script]
    for file in files:  # The list grows as imports are found.
        for name in sorted(_imported_names(file)):
            candidates = list(script.parent.glob(f"{name}.py"))
            candidates += sorted(script.parent.glob(f"{name}/**/*.py"))
            for path in candidates:
                if path not in files:
                    files.append(path)
    return files


def _imported_names(file: Path) -> set[str]:
    """The top-level names of its absolute imports."""
    try:
        tree = ast.parse(file.read_bytes())
    except (SyntaxError, ValueError):  # The child reports it.
        return set()
    modules = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            for alias in node.names:
                modules.append(alias.name)
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            modules.append(node.module)
    return {module.partition(".")[0] for module in modules}
