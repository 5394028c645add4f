"""One plug-in's YAML file: what it declares, the class that it names, and whether it can be used here."""

import dataclasses
import importlib
import importlib.util
import inspect
import shutil
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, Protocol, TypeVar

import bench.conf
from bench.abilities import has_ability
from bench.config.yaml_files import restore_text
from bench.errors import InputError, describe
from bench.paths import data_folder, environments_folder
from bench.spec.about import About

CONF = Path(bench.conf.__file__).parent
_ENVIRONMENT_KEYS = ("requirements", "python")
_SCRIPT = "bench.ExternalScript"
_COMMANDS = ("bench.ExternalCommand", "bench.external.ExternalCommand")
_ISOLATED_COMMAND = "bench.environments.command.IsolatedCommand"

Record = TypeVar("Record", bound=About, covariant=True)


class UnavailableError(InputError):
    def __init__(self, message: str, reason: str = "") -> None:
        super().__init__(message)
        self.reason = reason


class ImpliesConfig(Protocol):
    """A class of ours that takes some fields from where its YAML file lies, and from its `about`."""

    @staticmethod
    def implied_config(entry: "Entry[About]") -> dict[str, Any]: ...


class Installable(Protocol):
    """A class of ours whose method runs in an environment of its own."""

    @staticmethod
    def why_not_installed(entry: "Entry[About]") -> str | None: ...


@dataclass(frozen=True)
class Entry(Generic[Record]):
    kind: str
    """`task`, `metric`, `method`, `dataset` or `executor`."""
    name: str
    path: Path
    about: Record
    target: str = ""
    """Its `_target_`: a class, or a metric's function, as `module.name`."""
    config: dict[str, Any] = field(default_factory=dict)
    """Its other keys."""
    texts: dict[str, Any] = field(default_factory=dict)
    """The same keys, with each value as it was typed."""
    fault: str | None = None
    """What is wrong with the file."""

    @property
    def task(self) -> str:
        return self.about.task

    @property
    def module(self) -> str:
        return self.target.rpartition(".")[0]

    @property
    def root(self) -> Path:
        """The folder that holds its conf/."""
        confs = [folder for folder in self.path.parents if folder.name == "conf"]
        return confs[0].parent

    @property
    def is_plugin(self) -> bool:
        """Whether it is the user's, and not one of ours."""
        return CONF not in self.path.parents

    @property
    def has_environment(self) -> bool:
        """Whether `bench install` applies. To a user's own class, `requirements` is a field like the rest."""
        if self.target in _COMMANDS:
            return not self.config.keys().isdisjoint(_ENVIRONMENT_KEYS)
        return self.target == _SCRIPT or (self.target.startswith("bench.") and "script" in self.config)

    def fields(self, hints: Mapping[str, Any]) -> dict[str, Any]:
        """What the file sets in its class's fields, whose types are the `hints`."""
        values = {}
        for key, value in self.config.items():
            if not (self.has_environment and key in _ENVIRONMENT_KEYS):
                values[key] = restore_text(value, self.texts.get(key), hints.get(key, Any))
        return values

    def implied_fields(self) -> dict[str, Any]:
        cls = self.load_class()
        if has_ability(cls, ImpliesConfig):
            return cls.implied_config(self)
        return {}

    def load_class(self) -> type:
        """Import its target. Raises `UnavailableError` with the reason."""
        reason = self.why_lacks_library() or self.fault
        if reason:
            raise self._unavailable(reason)
        target = self.target
        if self.has_environment and target in _COMMANDS:
            target = _ISOLATED_COMMAND
        module, _, name = target.rpartition(".")
        try:
            cls = getattr(importlib.import_module(module), name)
        except (Exception, SystemExit) as error:
            raise self._unavailable(f"importing {self.target} raised {describe(error)}") from None
        self._refuse_indented_fields(cls)
        return cls

    def why_unavailable(self) -> str | None:
        """A quick look at its libraries and programs, a plug-in's import, its environment and its data."""
        reason = self.why_lacks_library() or self.fault or self._why_lacks_program()
        if reason:
            return reason
        try:
            if self.is_plugin:
                self.load_class()
            return self.why_not_installed() or self._why_lacks_data()
        except UnavailableError as error:
            return error.reason
        except InputError as error:
            return str(error)

    def why_lacks_library(self) -> str | None:
        for module, remedy in self.about.requires.items():
            if not _can_import(module):
                return f"it needs {module}. {remedy}"
        return None

    def why_not_installed(self) -> str | None:
        """With the command that installs it. Raises `InputError` if its requirements cannot be read."""
        if not self.has_environment:
            return None
        if not self.is_plugin and not (environments_folder() / self.name).exists():
            # Said without the slow imports, which `bench list` would otherwise always pay for.
            return f"it is not installed. Run: bench install method={self.name}"
        cls = self.load_class()
        if has_ability(cls, Installable):
            return cls.why_not_installed(self)
        return None

    def _why_lacks_program(self) -> str | None:
        for program, remedy in self.about.programs.items():
            if shutil.which(program) is None:
                return f"it needs the program {program}. {remedy}"
        return None

    def _why_lacks_data(self) -> str | None:
        if not self.about.folder:
            return None
        root = data_folder(self.about.folder)
        for what, patterns in self.about.needs.items():
            if not any(any(root.glob(pattern)) for pattern in patterns):
                return f"no {what} in {root}"
        return None

    def _refuse_indented_fields(self, target: Any) -> None:
        """Under `about`, a field's value would be ignored in silence."""
        for key in self.about.own_keys:
            if key in _option_names(target) and key not in self.config:
                raise self._unavailable(
                    f"{self.path} has '{key}' under `about`, where it sets nothing. "
                    f"Take away its indent to set {self.kind}.{key}."
                )

    def _unavailable(self, reason: str) -> UnavailableError:
        return UnavailableError(f"The {self.kind} '{self.name}' is unavailable: {reason}", reason)


def _can_import(module: str) -> bool:
    try:
        return importlib.util.find_spec(module) is not None
    except (ImportError, ValueError):  # Its parent package is missing, or it is no module's name.
        return False


def _option_names(target: Any) -> list[str]:
    """A dataclass's fields, or a metric's arguments after the reference and the prediction."""
    if dataclasses.is_dataclass(target):
        return [option.name for option in dataclasses.fields(target) if option.init]
    if inspect.isfunction(target):
        return list(inspect.signature(target).parameters)[2:]
    return []
