"""Errors caused by the user's input."""

import difflib
import errno
from collections.abc import Iterable


class InputError(Exception):
    """Bad usage or input. The message names the cause and the remedy, and is shown without a traceback."""


def is_disk_full(error: BaseException) -> bool:
    return isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def unknown(kind: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a misspelt name, with the nearest known one."""
    choices = sorted(set(known))
    nearest = difflib.get_close_matches(name, choices, n=1, cutoff=0.5)
    message = f"Unknown {kind} '{name}'."
    if nearest:
        message += f" Did you mean '{nearest[0]}'?"
    known_names = ", ".join(choices) or "none"
    return InputError(f"{message} Known: {known_names}.")


def describe(error: BaseException) -> str:
    """One message for a failed item."""
    if isinstance(error, InputError):
        return str(error)
    return f"{type(error).__name__}: {error}"
