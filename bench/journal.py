"""CPU time, notes and repairs of one stage. The cache replays them on a hit."""

import os
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field


@dataclass
class Journal:
    """What happened during a block of work, other than its value."""

    cpu_seconds: float = 0.0
    notes: list[str] = field(default_factory=list)
    repairs: dict[tuple[str, str], int] = field(default_factory=dict)
    """How many faults a reader repaired, by the file's prefix (as `estimate: `) and the kind of fault."""

    def add(self, other: "Journal", prefix: str = "") -> "Journal":
        """Take in another journal, with `prefix` before its notes and repairs."""
        self.cpu_seconds += other.cpu_seconds
        new_notes = []
        for text in other.notes:
            if prefix + text not in self.notes:
                new_notes.append(prefix + text)
        self.notes += new_notes
        for (inner_prefix, kind), count in other.repairs.items():
            key = (prefix + inner_prefix, kind)
            self.repairs[key] = self.repairs.get(key, 0) + count
        return self

    def lines(self) -> list[str]:
        """The repairs and the notes as text."""
        lines = []
        for (prefix, kind), count in self.repairs.items():
            lines.append(f"{prefix}repaired {count} x {kind}")
        lines.extend(self.notes)
        return lines


_open_journals: ContextVar[tuple[Journal, ...]] = ContextVar("journals", default=())


def note(text: str) -> None:
    """Record a fact in the result, such as a fallback that was taken.

    Parameters
    ----------
    text : str
        One line. It is kept once for the current item, and shown again when the item comes from the cache.
    """
    replay(Journal(notes=[text]))


def repaired(kind: str, count: int) -> None:
    """Record that a reader repaired `count` faults of one kind, if it repaired any."""
    if count:
        replay(Journal(repairs={("", kind): count}))


def replay(past: Journal) -> None:
    """Add a journal to all the open ones, as if its work had just been done."""
    for journal in _open_journals.get():
        journal.add(past)


def summarise(by_item: Sequence[Journal]) -> list[str]:
    """A run's notes from its items' journals: each once, with the repairs of one kind added up."""
    total = Journal()
    item_counts: Counter[object] = Counter()
    for journal in by_item:
        total.add(journal)
        item_counts.update(journal.repairs.keys())
        item_counts.update(journal.notes)

    entries = [*total.repairs, *total.notes]  # In the order of `lines`.
    summary = []
    for entry, line in zip(entries, total.lines(), strict=True):
        summary.append(f"{line} ({item_counts[entry]} of {len(by_item)} items)")
    return summary


def _cpu_clock() -> float:
    """CPU seconds of this process and of its children that have ended."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


@contextmanager
def muted() -> Iterator[None]:
    """Keep a block's notes out of the open journals."""
    token = _open_journals.set(())
    try:
        yield
    finally:
        _open_journals.reset(token)


@contextmanager
def journalled() -> Iterator[Journal]:
    """Collect the CPU time, the notes and the repairs of a block."""
    journal = Journal()
    token = _open_journals.set((*_open_journals.get(), journal))
    start = _cpu_clock()
    try:
        yield journal
    finally:
        journal.cpu_seconds += _cpu_clock() - start
        _open_journals.reset(token)
