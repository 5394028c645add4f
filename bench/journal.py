"""What a piece of work cost and what it had to say. The cache replays both on a hit."""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field


@dataclass
class Journal:
    cpu_seconds: float = 0.0
    notes: list[str] = field(default_factory=list)


_open_journals: ContextVar[tuple[Journal, ...]] = ContextVar("journals", default=())


def note(text: str) -> None:
    """Record a fact in the result: a repair, a fallback, a cue left out."""
    for journal in _open_journals.get():
        if text not in journal.notes:
            journal.notes.append(text)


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
