"""A ranking for `bench inspect`, under the right styles. They have no times, so each spans the song."""

import math

from bench.tasks.styles.metrics import listed_ranks, right_ranks
from bench.tasks.styles.types import GenreStyles, Ranking, RightStyles
from bench.tasks.timeline import Mark, Timeline

_LISTED = 5


def timeline(reference: RightStyles, prediction: Ranking | None) -> Timeline:
    if isinstance(reference, GenreStyles):
        text = f"{reference.genre}: any of {len(reference.names)} templates"
    else:
        text = ", ".join(reference.names)
    true_marks = [Mark(0, math.inf, text)]
    if prediction is None:
        return Timeline(true_marks)

    order = prediction.order()
    scores = [prediction.scores[index] for index in order]
    right = right_ranks(reference, prediction)
    found_marks = []
    for row, rank in enumerate(listed_ranks(len(order), right, _LISTED)):
        label = f"{_place(scores, rank)} {prediction.names[order[rank]]}"
        if rank in right:
            label += " ✓"
        found_marks.append(Mark(0, math.inf, label, row))

    errors: list[tuple[float, float]] = []
    if _has_wrong_winner(scores, right):
        errors.append((0, math.inf))
    confusions = {}
    if right and prediction.genres:
        true_genre = prediction.genres[order[right[0]]]
        found_genre = prediction.genres[order[0]]
        if true_genre and found_genre:
            confusions[true_genre, found_genre] = 1.0
    return Timeline(true_marks, found_marks, errors, confusions)


def _place(scores: list[float], rank: int) -> str:
    """Such as `3.`, from sorted scores. Equal scores share a place, as in `=1.`"""
    score = scores[rank]
    place = scores.index(score) + 1
    if scores.count(score) > 1:
        return f"={place}."
    return f"{place}."


def _has_wrong_winner(scores: list[float], right: list[int]) -> bool:
    """Whether a wrong template has the best of the sorted scores, alone or in a tie."""
    return any(score == scores[0] and rank not in right for rank, score in enumerate(scores))
