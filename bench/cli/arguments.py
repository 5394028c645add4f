"""A command's words: flags, `key=value` options and positional words, in any order."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bench.errors import InputError, unknown

if TYPE_CHECKING:
    from rich.console import Console


class Arguments:
    """A command takes what it knows, then calls `finish` or `rest`, which refuse whatever is left."""

    def __init__(self, words: Sequence[str]) -> None:
        self._words = list(words)
        self._known: list[str] = []
        self.json = self.flag("--json")

    @property
    def console(self) -> "Console":
        """Where tables go: standard output, unless that is kept for JSON."""
        from bench.display import console

        return console.err if self.json else console.out

    def emit(self, record: Any) -> None:
        """Print one JSON object, if `--json` was given."""
        if self.json:
            print(json.dumps(record, allow_nan=False), flush=True)

    def flag(self, *names: str) -> bool:
        self._known += names
        given = any(word in names for word in self._words)
        self._words = [word for word in self._words if word not in names]
        return given

    def option(self, key: str) -> str | None:
        """The value of `key=value`, as typed."""
        self._known.append(key)
        values = [word.partition("=")[2] for word in self._words if word.startswith(f"{key}=")]
        self._words = [word for word in self._words if not word.startswith(f"{key}=")]
        if values and not values[-1]:
            raise InputError(f"{key}= has no value.")
        return values[-1] if values else None

    def valued_flag(self, *names: str) -> str | None:
        """The value of `--flag value` or `--flag=value`."""
        self._known += names
        value, words, self._words = None, iter(self._words), []
        for word in words:
            name, equals, text = word.partition("=")
            if name not in names:
                self._words.append(word)
            elif not (value := text if equals else next(words, "")):
                raise InputError(f"{name} has no value.")
        return value

    def count(self, key: str) -> int | None:
        value = self.option(key)
        if value is not None and not (value.isdecimal() and int(value) > 0):
            raise InputError(f"{key}={value} is not valid. It must be a whole number above 0.")
        return None if value is None else int(value)

    def values(self, key: str) -> list[str]:
        """Of `key=a,b` or `key=[a,b]`."""
        return [name for name in (self.option(key) or "").strip("[]").split(",") if name]

    def required(self, key: str) -> str:
        value = self.option(key)
        if value is None:
            raise InputError(f"{key}=… is missing. --help describes the command.")
        return value

    def path(self, key: str) -> Path | None:
        value = self.option(key)
        return None if value is None else Path(value).expanduser()

    def required_path(self, key: str) -> Path:
        return Path(self.required(key)).expanduser()

    def positional(self) -> list[str]:
        """Words that are neither flags nor options. An existing path counts, whatever its name holds."""
        taken = [w for w in self._words if not w.startswith("-") and ("=" not in w or Path(w).exists())]
        self._words = [word for word in self._words if word not in taken]
        return taken

    def runs(self) -> list[str]:
        """As `positional`. The name of a stored run counts too, whatever it holds."""
        from bench.results.finding import named

        words = list(self._words)
        taken = {*self.positional(), *filter(named, self._words)}
        self._words = [word for word in self._words if word not in taken]
        return [word for word in words if word in taken]

    def rest(self) -> list[str]:
        """The remaining words, as config overrides."""
        for word in self._words:
            if word.startswith("-"):
                raise unknown("flag", word, (name for name in self._known if name.startswith("-")))
        words, self._words = self._words, []
        return words

    def finish(self) -> None:
        for word in self.rest():
            raise unknown("option", word.partition("=")[0], self._known)
