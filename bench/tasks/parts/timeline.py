"""Notes for `bench inspect`. An estimated part takes the name of the part that it is matched with."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import zip_longest

import numpy as np

from bench.tasks.parts.metrics import align
from bench.tasks.parts.notes import Parts
from bench.tasks.timeline import EXTRA, MISSED, Mark, Timeline


def timeline(reference: Parts, prediction: Parts | None) -> Timeline:
    true_marks = _marks(reference, reference.names)
    if prediction is None:
        return Timeline(true_marks)
    alignment = align(reference, prediction)
    names = ["another part"] * len(prediction.names)
    for part, reference_part in alignment.partner.items():
        names[part] = reference.names[reference_part]
    found_marks = _marks(prediction, names)

    true_by_group = _by_group(true_marks, alignment.reference_groups)
    found_by_group = _by_group(found_marks, alignment.estimate_groups)
    errors = []
    confusions: Counter[tuple[str, str]] = Counter()
    for group in true_by_group | found_by_group:
        true = true_by_group.get(group, [])
        found = found_by_group.get(group, [])
        # The notes of a group are interchangeable, so those in the right part are paired first.
        wanted = Counter(mark.label for mark in true)
        given = Counter(mark.label for mark in found)
        for name, count in (wanted & given).items():
            confusions[name, name] += count
        if wanted == given:
            continue
        for true_name, found_name in zip_longest((wanted - given).elements(), (given - wanted).elements()):
            confusions[true_name or EXTRA, found_name or MISSED] += 1
        note = (true + found)[0]
        errors.append((note.start, note.end or note.start))
    return Timeline(true_marks, found_marks, errors, dict(confusions))


def _marks(parts: Parts, names: Sequence[str]) -> list[Mark]:
    marks = []
    for (onset, offset, pitch), part in zip(parts.notes.tolist(), parts.labels.tolist(), strict=True):
        marks.append(Mark(onset, offset, names[part], row=-pitch, pitches=(pitch,)))
    return marks


def _by_group(marks: list[Mark], groups: np.ndarray) -> dict[int, list[Mark]]:
    by_group = defaultdict(list)
    for mark, group in zip(marks, groups.tolist(), strict=True):
        by_group[group].append(mark)
    return by_group
