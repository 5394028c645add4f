"""What a piece of work cost and what it had to say. The cache replays both on a hit."""

import os
import re
import time
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field


@dataclass
class Journal:
    cpu_seconds: float = 0.0
    notes: list[str] = field(default_factory=list)


_open_journals: ContextVar[tuple[Journal, ...]] = ContextVar("journals", default=())
_REPAIR = re.compile(r"(?P<side>\w+: )?repaired (?P<count>\d+) x (?P<kind>.+)")


def note(text: str) -> None:
    """Record a fact in the result: a repair, a fallback, a cue left out."""
    for journal in _open_journals.get():
        if text not in journal.notes:
            journal.notes.append(text)


def repaired(kind: str, count: int) -> None:
    """Record that a reader mended `count` faults of one kind, if it mended any."""
    if count:
        note(f"repaired {count} x {kind}")


def count_repairs(notes: Iterable[str]) -> dict[str, int]:
    """How many faults of each kind the notes say were mended."""
    counts: Counter[str] = Counter()
    for text in notes:
        if found := _REPAIR.fullmatch(text):
            counts[f"{found['side'] or ''}{found['kind']}"] += int(found["count"])
    return dict(counts)


def summarise(notes_by_item: Sequence[Sequence[str]]) -> list[str]:
    """A run's notes from its items': each once, with the repairs of one kind added up."""
    totals = count_repairs(text for notes in notes_by_item for text in notes)

    def for_run(text: str) -> str:
        found = _REPAIR.fullmatch(text)
        if not found:
            return text
        side = found["side"] or ""
        return f"{side}repaired {totals[side + found['kind']]} x {found['kind']}"

    counts = Counter(text for notes in notes_by_item for text in dict.fromkeys(map(for_run, notes)))
    return [f"{text} ({count} of {len(notes_by_item)} items)" for text, count in counts.items()]


def replay(past: Journal) -> None:
    """Account for cached work as if it had just been done."""
    for journal in _open_journals.get():
        journal.cpu_seconds += past.cpu_seconds
    for text in past.notes:
        note(text)


def _cpu_clock() -> float:
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


@contextmanager
def journalled() -> Iterator[Journal]:
    """Collect the CPU time and the notes of a block."""
    journal = Journal()
    token = _open_journals.set((*_open_journals.get(), journal))
    start = _cpu_clock()
    try:
        yield journal
    finally:
        journal.cpu_seconds += _cpu_clock() - start
        _open_journals.reset(token)
