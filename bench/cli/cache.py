"""usage: bench cache [show | prune [days=N] [size=N] [stage=NAME] | clear] [--dry-run] [--json]

show    what the cache holds, by stage (the default)
prune   removes what has not been used for 30 days, or instead:
          days=N       what has not been used for N days
          size=10GB    the longest unused, until the cache is this small
          stage=NAME   only this stage's entries; alone, all of them
clear   removes everything. Results are not in the cache, and stay

--dry-run says what would be removed.
"""

import re
from collections import defaultdict
from collections.abc import Sequence

from bench.cache import upkeep
from bench.cache.upkeep import CacheFile
from bench.cli.arguments import Arguments
from bench.display.console import plain, print_table
from bench.errors import InputError, unknown
from bench.paths import cache_folder

_ACTIONS = ("show", "prune", "clear")
_DEFAULT_DAYS = 30.0
_UNITS = ("", "k", "M", "G", "T")


def main(arguments: Arguments) -> int:
    action = " ".join(arguments.positional()) or "show"
    if action not in _ACTIONS:
        raise unknown("action", action, _ACTIONS)
    is_dry = arguments.flag("--dry-run")
    days, size, stage = (
        arguments.option(key) if action == "prune" else None for key in ("days", "size", "stage")
    )
    arguments.finish()
    held = upkeep.entries()
    if action == "show":
        _show(held, arguments)
        return 0
    is_default = action == "prune" and (days, size, stage) == (None, None, None)
    pruned = upkeep.to_prune(
        held, days=_DEFAULT_DAYS if is_default else _days(days), size=_bytes(size), stage=stage
    )
    if not is_dry:
        upkeep.remove(pruned)
    freed, left = _total(pruned), _total(held) - _total(pruned)
    arguments.emit({"removed": len(pruned), "freed_bytes": freed, "bytes": left, "dry_run": is_dry})
    verb = "Would remove" if is_dry else "Removed"
    arguments.console.print(plain(f"{verb} {len(pruned)} entries, {_size(freed)}, leaving {_size(left)}."))
    if is_default:
        arguments.console.print(
            f"What was used in the last {_DEFAULT_DAYS:g} days stays: see days= and size=."
        )
    return 0


def _show(held: Sequence[CacheFile], arguments: Arguments) -> None:
    by_stage = defaultdict(list)
    for entry in held:
        by_stage[entry.stage].append(entry)
    stages = sorted(by_stage.items(), key=lambda pair: -_total(pair[1]))
    listing = [{"stage": stage, "entries": len(found), "bytes": _total(found)} for stage, found in stages]
    arguments.emit(
        {"path": str(cache_folder()), "entries": len(held), "bytes": _total(held), "stages": listing}
    )
    rows = [(stage, len(found), _size(_total(found)), f"{found[0].idle_days:.0f}") for stage, found in stages]
    title = f"{cache_folder()}: {len(held)} entries, {_size(_total(held))}"
    print_table(
        ("stage", "entries", "size", "most days unused"), rows, title=title, console=arguments.console
    )


def _total(entries: Sequence[CacheFile]) -> int:
    return sum(entry.size for entry in entries)


def _size(count: int) -> str:
    power = min((len(str(count)) - 1) // 3, len(_UNITS) - 1)
    return f"{count / 1000**power:.{min(power, 1)}f} {_UNITS[power]}B"


def _days(text: str | None) -> float | None:
    if text is not None and not re.fullmatch(r"\d+(?:\.\d+)?", text):
        raise InputError(f"days={text} is not valid. It must be a number, such as 30.")
    return None if text is None else float(text)


def _bytes(text: str | None) -> int | None:
    if text is None:
        return None
    parts = re.fullmatch(r"(\d{1,15}(?:\.\d+)?) ?([kmgt]?)(i?)(b?)", text.lower())
    if not parts or not (parts[2] or parts[4] or float(parts[1]) == 0):
        raise InputError(f"size={text} is not valid. Give it with a unit, as in 500MB or 10GB.")
    power = [unit.lower() for unit in _UNITS].index(parts[2])
    return int(float(parts[1]) * (1024 if parts[3] else 1000) ** power)
