"""Sections for `bench inspect`. Their boundaries are played as clicks."""

import math

from bench.tasks.boundaries.metrics import inner_boundaries, unmatched
from bench.tasks.boundaries.sections import Sections, section_labels
from bench.tasks.timeline import EXTRA, MISSED, Mark, Timeline

_EXTRA_SECONDS = 0.5  # Marked as an error on each side of a boundary too many.


def timeline(reference: Sections, prediction: Sections | None) -> Timeline:
    if prediction is None:
        return Timeline(_marks(reference))
    true, found = inner_boundaries(reference, prediction)
    missed, extra = unmatched(true, found)
    errors = []
    for time, window in missed:
        errors.append((time - window, time + window))
    for time in extra:
        errors.append((time - _EXTRA_SECONDS, time + _EXTRA_SECONDS))
    confusions: dict[tuple[str, str], float] = {
        ("boundary", "boundary"): len(true) - len(missed),
        ("boundary", MISSED): len(missed),
        (EXTRA, "boundary"): len(extra),
    }
    return Timeline(_marks(reference), _marks(prediction), errors, confusions)


def _marks(sections: Sections) -> list[Mark]:
    spans = sections.spans(sections.duration or math.inf)
    marks = []
    for (start, end), label in zip(spans, section_labels(sections), strict=True):
        marks.append(Mark(start, end, label))
    for time in sections.boundaries:
        marks.append(Mark(time))
    return marks
