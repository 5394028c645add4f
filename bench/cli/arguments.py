"""A command's words: flags, `key=value` options and positional words, in any order."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bench.errors import InputError, unknown

if TYPE_CHECKING:
    from rich.console import Console


class Arguments:
    """Each method removes the words that it reads.

    A command reads the words that it knows. It then calls `finish`, which refuses any that are left, or
    `rest`, which returns them.
    """

    def __init__(self, words: Sequence[str]) -> None:
        self._words = list(words)
        self._known: list[str] = []
        self.json = self.flag("--json")

    @property
    def console(self) -> "Console":
        """Where tables go: standard output, unless that is kept for JSON."""
        from bench.display import console

        if self.json:
            return console.err
        return console.out

    def emit(self, record: Any) -> None:
        """Print one JSON object, if `--json` was given."""
        if self.json:
            print(json.dumps(record, allow_nan=False), flush=True)

    def flag(self, *names: str) -> bool:
        """Whether the flag was given, under any of its names."""
        self._known += names
        given = [word for word in self._words if word in names]
        self._remove(given)
        return bool(given)

    def option(self, key: str) -> str | None:
        """The value of `key=value`, as typed. If there are several, the last one counts."""
        self._known.append(key)
        given = [word for word in self._words if word.startswith(f"{key}=")]
        if not given:
            return None
        self._remove(given)
        value = given[-1].partition("=")[2]
        if not value:
            raise InputError(f"{key}= has no value.")
        return value

    def options(self, keys: Sequence[str]) -> dict[str, str | None]:
        """As `option`, for several keys."""
        return {key: self.option(key) for key in keys}

    def valued_flag(self, *names: str) -> str | None:
        """The value of `--flag value` or `--flag=value`."""
        self._known += names
        value = None
        unread = self._words
        self._words = []
        while unread:
            word = unread.pop(0)
            name, equals, text = word.partition("=")
            if name not in names:
                self._words.append(word)
                continue
            if not equals and unread:
                text = unread.pop(0)
            if not text:
                raise InputError(f"{name} has no value.")
            value = text
        return value

    def count(self, key: str) -> int | None:
        """The value of `key=N`, a whole number above 0."""
        value = self.option(key)
        if value is None:
            return None
        if not value.isdecimal() or int(value) == 0:
            raise InputError(f"{key}={value} is not valid. It must be a whole number above 0.")
        return int(value)

    def values(self, key: str) -> list[str]:
        """The values of `key=a,b` or `key=[a,b]`."""
        text = self.option(key)
        if text is None:
            return []
        return [value for value in text.strip("[]").split(",") if value]

    def required(self, key: str) -> str:
        value = self.option(key)
        if value is None:
            raise InputError(f"{key}=… is missing. --help describes the command.")
        return value

    def path(self, key: str) -> Path | None:
        value = self.option(key)
        if value is None:
            return None
        return Path(value).expanduser()

    def required_path(self, key: str) -> Path:
        return Path(self.required(key)).expanduser()

    def positional(self) -> list[str]:
        """Words that are neither flags nor options. An existing path counts, even with `=` in its name."""
        given = [word for word in self._words if _is_positional(word)]
        self._remove(given)
        return given

    def runs(self) -> list[str]:
        """As `positional`. The name of a stored run counts too, even if it looks like a flag or an option."""
        from bench.results.finding import named

        given = [word for word in self._words if _is_positional(word) or named(word)]
        self._remove(given)
        return given

    def rest(self) -> list[str]:
        """The remaining words, which are config overrides. A flag among them is an error."""
        for word in self._words:
            if word.startswith("-"):
                known_flags = [name for name in self._known if name.startswith("-")]
                raise unknown("flag", word, known_flags)
        words = self._words
        self._words = []
        return words

    def finish(self) -> None:
        """Refuse any word that was not read."""
        unread = self.rest()
        if unread:
            key = unread[0].partition("=")[0]
            raise unknown("option", key, self._known)

    def _remove(self, words: Sequence[str]) -> None:
        self._words = [word for word in self._words if word not in words]


def _is_positional(word: str) -> bool:
    if word.startswith("-"):
        return False
    return "=" not in word or Path(word).exists()
