"""Sections to see, and their boundaries to hear as clicks."""

import math

from bench.tasks.boundaries.metrics import inner_boundaries, unmatched
from bench.tasks.boundaries.sections import Sections
from bench.tasks.timeline import EXTRA, MISSED, Mark, Timeline

_EXTRA_SECONDS = 0.5


def timeline(reference: Sections, prediction: Sections | None) -> Timeline:
    if prediction is None:
        return Timeline(_marks(reference))
    true, found = inner_boundaries(reference, prediction)
    missed, extra = unmatched(true, found)
    errors = [(time - window, time + window) for time, window in missed]
    errors += [(time - _EXTRA_SECONDS, time + _EXTRA_SECONDS) for time in extra]
    counts: dict[tuple[str, str], float] = {
        ("boundary", "boundary"): len(true) - len(missed),
        ("boundary", MISSED): len(missed),
        (EXTRA, "boundary"): len(extra),
    }
    return Timeline(_marks(reference), _marks(prediction), errors, counts)


def _marks(sections: Sections) -> list[Mark]:
    spans = sections.spans(sections.duration or math.inf)
    labels = sections.genres or [f"section {number + 1}" for number in range(len(spans))]
    stretches = [Mark(start, end, label) for (start, end), label in zip(spans, labels, strict=True)]
    return stretches + [Mark(time) for time in sections.boundaries]
