"""What a method's YAML file asks of its environment."""

import os
import re
import shlex
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

from bench.cache.digests import digest, file_digest
from bench.config.entry import Entry
from bench.errors import InputError
from bench.paths import cache_folder, home
from bench.spec.about import About

_NO_DEPS = re.compile(r"(?:^|\s+)--no-deps(?=\s|$)")
_NAMES_PACKAGES = re.compile(r"[^-]|-[re]|--requirement|--editable")
_LOOKS_LOCAL = re.compile(r"^[.~]|/|\.(?:whl|zip|tar\.gz)$")
_TAKES_A_FILE = re.compile(r"-[rcf]|--(?:requirement|constraint|override|find-link)s?")
# In `name[extra] @ location; marker`, all but the location is optional.
_AROUND_LOCATION = re.compile(r"^[\w.-]+(?:\[.*?\])?\s*@\s*|(?:\[[\w, -]*\])?\s*(?:;.*)?$")
_URL_OR_VARIABLE = re.compile(r"://|\$\{")
_BUILD_PRODUCTS = re.compile(r"\..*|__pycache__|build|dist|.*\.egg-info")


@dataclass(frozen=True)
class Requirements:
    method: str
    lines: tuple[str, ...]
    """As in a requirements.txt. One that holds `--no-deps` is installed without its dependencies."""
    python: str | None
    declared_in: Path = field(compare=False)
    folder: Path = field(compare=False)
    """Where relative paths start."""

    @classmethod
    def of(cls, entry: Entry[About]) -> "Requirements":
        """Read and check the keys `requirements` and `python` of a method's YAML file."""
        lines = entry.config.get("requirements")
        python = entry.config.get("python")
        if not isinstance(lines, list) or not all(isinstance(line, str) for line in lines):
            raise InputError(f"{entry.path} must set requirements to a list, as in [numpy==1.23.5].")
        if isinstance(python, float) and python < 3.5:  # YAML reads 3.10 as the number 3.1.
            raise InputError(f'{entry.path} must give python in quotes, as in python: "3.10".')
        unreadable = [line for line in lines if not _is_readable(line)]
        if unreadable:
            raise InputError(f"{entry.path} has a requirement that cannot be read: {unreadable[0]!r}.")
        if python is not None:
            python = str(python)
        stripped = tuple(line.strip() for line in lines)
        return cls(entry.name, stripped, python, entry.path, entry.root)

    def install_arguments(self) -> list[list[str]]:
        """The arguments of each `uv pip install`. An option on a line of its own applies to all."""
        options = []
        with_dependencies = []
        without_dependencies = []
        for line in self.lines:
            arguments = _arguments(line)
            if not _NAMES_PACKAGES.match(arguments[0]):
                options.extend(arguments)
            elif _NO_DEPS.search(line):
                without_dependencies.extend(arguments)
            else:
                with_dependencies.extend(arguments)
        installs = []
        if with_dependencies:
            installs.append([*options, *with_dependencies])
        if without_dependencies:
            installs.append([*options, "--no-deps", *without_dependencies])
        return installs

    def local_paths(self) -> list[Path]:
        """The files and folders of this machine that the lines name."""
        paths = []
        for line in self.lines:
            for location in _local_locations(line):
                path = self.folder / os.path.expanduser(location)
                paths.append(Path(os.path.abspath(path)))
        return paths

    def digest(self) -> str:
        """Changes with the lines, the Python version, and the content of local packages."""
        file_digests = {}
        for path in self.local_paths():
            for file in _source_files(path):
                file_digests[str(file)] = file_digest(file)
        return digest(self.lines, self.python, file_digests)


def _is_readable(line: str) -> bool:
    try:
        return bool(_arguments(line))
    except ValueError:  # A quote is not closed.
        return False


def _arguments(line: str) -> list[str]:
    """A line as arguments of uv, without `--no-deps`. An option and its value are two arguments."""
    text = _NO_DEPS.sub("", line).strip()
    if not text:
        return []
    if not text.startswith("-"):
        return [os.path.expanduser(text)]
    arguments = []
    for word in shlex.split(text):
        if word.startswith("--"):
            arguments.extend(word.split("=", 1))
        else:
            arguments.append(os.path.expanduser(word))
    return arguments


def _local_locations(line: str) -> Iterator[str]:
    """The paths in a line, as they are written there."""
    previous = ""
    for argument in _arguments(line):
        location = _AROUND_LOCATION.sub("", argument)
        may_be_path = _LOOKS_LOCAL.search(location) or _TAKES_A_FILE.fullmatch(previous)
        if location.startswith("file://"):
            yield unquote(location.removeprefix("file://"))
        elif may_be_path and not _URL_OR_VARIABLE.search(location):
            yield location
        previous = argument


def _source_files(path: Path) -> Iterator[Path]:
    """A file, or a folder's files except those that builds, tools and runs leave there."""
    if path.is_file():
        yield path
    for folder, subfolders, names in os.walk(path):
        if "pyvenv.cfg" in names or Path(folder) in (home(), cache_folder()):
            subfolders.clear()
            continue
        subfolders[:] = [name for name in subfolders if not _BUILD_PRODUCTS.fullmatch(name)]
        for name in names:
            file = Path(folder, name)
            if not name.startswith(".") and file.is_file():
                yield file
