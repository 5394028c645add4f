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
        lines, python = entry.config.get("requirements"), entry.config.get("python")
        if not isinstance(lines, list) or not all(isinstance(line, str) for line in lines):
            raise InputError(f"{entry.path} must set requirements to a list, as in [numpy==1.23.5].")
        if isinstance(python, float) and python < 3.5:  # YAML reads 3.10 as the number 3.1.
            raise InputError(f'{entry.path} must give python in quotes, as in python: "3.10".')
        for line in lines:
            try:
                _words(line)[0]
            except (ValueError, IndexError):
                raise InputError(f"{entry.path} has a requirement that cannot be read: {line!r}.") from None
        stripped = tuple(line.strip() for line in lines)
        return cls(entry.name, stripped, None if python is None else str(python), entry.path, entry.root)

    def installs(self) -> list[list[str]]:
        """The arguments of each `uv pip install`. An option on a line of its own applies to all."""
        options, resolved, bare = list[str](), list[str](), list[str]()
        for line in self.lines:
            words = _words(line)
            is_option = not _NAMES_PACKAGES.match(words[0])
            (options if is_option else bare if _NO_DEPS.search(line) else resolved).extend(words)
        return [[*options, *packages] for packages in (resolved, bare and ["--no-deps", *bare]) if packages]

    def local_paths(self) -> list[Path]:
        """The files and folders of this machine that the lines name."""
        named = (path for line in self.lines for path in _local_paths(line))
        return [Path(os.path.abspath(self.folder / os.path.expanduser(path))) for path in named]

    def digest(self) -> str:
        """Changes with the lines, the Python version, and the content of local packages."""
        local = {str(file): file_digest(file) for path in self.local_paths() for file in _sources(path)}
        return digest(self.lines, self.python, local)


def _words(line: str) -> list[str]:
    text = _NO_DEPS.sub("", line).strip()
    if text.startswith("-"):
        return [part for word in shlex.split(text) for part in _option_and_value(word)]
    return [os.path.expanduser(text)] if text else []


def _option_and_value(word: str) -> list[str]:
    return word.split("=", 1) if word.startswith("--") else [os.path.expanduser(word)]


def _local_paths(line: str) -> Iterator[str]:
    words = _words(line)
    for before, word in zip(["", *words], words, strict=False):
        # `name[extra] @ place; marker`, where all but the place is optional.
        place = re.sub(r"^[\w.-]+(?:\[.*?\])?\s*@\s*|(?:\[[\w, -]*\])?\s*(?:;.*)?$", "", word)
        if place.startswith("file://"):
            yield unquote(place.removeprefix("file://"))
        elif not re.search(r"://|\$\{", place) and (
            _LOOKS_LOCAL.search(place) or _TAKES_A_FILE.fullmatch(before)
        ):
            yield place


def _sources(path: Path) -> Iterator[Path]:
    """A file, or a folder's files but for what builds, tools and runs leave there."""
    if path.is_file():
        yield path
    for folder, children, files in os.walk(path):
        if "pyvenv.cfg" in files or Path(folder) in (home(), cache_folder()):
            children.clear()
            continue
        children[:] = [name for name in children if not _BUILD_PRODUCTS.fullmatch(name)]
        yield from filter(Path.is_file, (Path(folder, name) for name in files if not name.startswith(".")))
