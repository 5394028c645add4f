"""The right styles above a ranking's best. Neither has times, so each spans the song."""

import math

from bench.tasks.styles.metrics import matches
from bench.tasks.styles.types import Ranking, RightStyles
from bench.tasks.timeline import Mark, Timeline

_LISTED = 5


def timeline(reference: RightStyles, prediction: Ranking | None) -> Timeline:
    wanted = [Mark(0, math.inf, ", ".join(reference.names))]
    if prediction is None:
        return Timeline(wanted)
    order, right = prediction.order(), set(matches(reference, prediction.names))
    first_right = [rank for rank, index in enumerate(order) if index in right][:1]
    ranks = sorted({*range(min(_LISTED, len(order))), *first_right})
    marks = [
        Mark(0, math.inf, f"{rank + 1}. {prediction.names[order[rank]]}" + " ✓" * (order[rank] in right), row)
        for row, rank in enumerate(ranks)
    ]
    genres = [prediction.genres[order[rank]] for rank in (*first_right, 0)] if prediction.genres else []
    confusions = {(genres[0], genres[1]): 1.0} if len(genres) == 2 and all(genres) else {}
    return Timeline(wanted, marks, [(0, math.inf)] * (first_right != [0]), confusions)
