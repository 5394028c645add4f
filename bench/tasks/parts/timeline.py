"""Notes to see and hear. An estimated part takes the name of the part that it is matched with."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import zip_longest

from bench.tasks.parts.metrics import align
from bench.tasks.parts.notes import Parts
from bench.tasks.timeline import EXTRA, MISSED, Mark, Timeline


def timeline(reference: Parts, prediction: Parts | None) -> Timeline:
    own = _marks(reference, reference.names)
    if prediction is None:
        return Timeline(own)
    alignment = align(reference, prediction)
    names = [
        reference.names[alignment.partner[part]] if part in alignment.partner else "another part"
        for part in range(len(prediction.names))
    ]
    found = _marks(prediction, names)
    # Notes of one kind are interchangeable, so those in the right part pair off first.
    sides: dict[int, tuple[list[Mark], list[Mark]]] = defaultdict(lambda: ([], []))
    for side, marks, kinds in ((0, own, alignment.reference_kinds), (1, found, alignment.estimate_kinds)):
        for mark, kind in zip(marks, kinds.tolist(), strict=True):
            sides[kind][side].append(mark)
    errors, counts = [], Counter[tuple[str, str]]()
    for true, answers in sides.values():
        wanted, given = Counter(mark.label for mark in true), Counter(mark.label for mark in answers)
        counts.update({(name, name): count for name, count in (wanted & given).items()})
        wrong = list(zip_longest((wanted - given).elements(), (given - wanted).elements()))
        counts.update((a or EXTRA, b or MISSED) for a, b in wrong)
        note = (true or answers)[0]
        errors += [(note.start, note.end or note.start)] * bool(wrong)
    return Timeline(own, found, errors, dict(counts))


def _marks(parts: Parts, names: Sequence[str]) -> list[Mark]:
    return [
        Mark(onset, offset, names[part], -pitch, (pitch,))
        for (onset, offset, pitch), part in zip(parts.notes.tolist(), parts.labels.tolist(), strict=True)
    ]
