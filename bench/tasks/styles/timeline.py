"""The right styles above a ranking's best. Neither has times, so each spans the song."""

import math

from bench.tasks.styles.metrics import matches
from bench.tasks.styles.types import GenreStyles, Ranking, RightStyles
from bench.tasks.timeline import Mark, Timeline

_LISTED = 5


def timeline(reference: RightStyles, prediction: Ranking | None) -> Timeline:
    text = ", ".join(reference.names)
    if isinstance(reference, GenreStyles):
        text = f"{reference.genre}: any of {len(reference.names)} templates"
    wanted = [Mark(0, math.inf, text)]
    if prediction is None:
        return Timeline(wanted)
    order, right = prediction.order(), set(matches(reference, prediction.names))
    first_right = [rank for rank, index in enumerate(order) if index in right][:1]
    ranks = sorted({*range(min(_LISTED, len(order))), *first_right})
    scores = [prediction.scores[index] for index in order]

    def label(rank: int) -> str:
        """Equal scores share a place, as in `=1.`"""
        place = f"{'=' * (scores.count(scores[rank]) > 1)}{scores.index(scores[rank]) + 1}."
        return f"{place} {prediction.names[order[rank]]}" + " ✓" * (order[rank] in right)

    marks = [Mark(0, math.inf, label(rank), row) for row, rank in enumerate(ranks)]
    is_first = all(index in right for index, score in zip(order, scores, strict=True) if score == scores[0])
    genres = [prediction.genres[order[rank]] for rank in (*first_right, 0)] if prediction.genres else []
    confusions = {(genres[0], genres[1]): 1.0} if len(genres) == 2 and all(genres) else {}
    return Timeline(wanted, marks, [(0, math.inf)] * (not is_first), confusions)
