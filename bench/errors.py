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
    hint = f" Did you mean '{nearest[0]}'?" if nearest else ""
    return InputError(f"Unknown {kind} '{name}'.{hint} Known: {', '.join(choices) or 'none'}.")


def describe(error: BaseException) -> str:
    """One message for a failed item."""
    return str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
