"""Where the right style stands in a ranking."""

import re
from collections.abc import Sequence

import numpy as np

from bench.errors import InputError
from bench.journal import note
from bench.tasks.base import Metric, Scores
from bench.tasks.styles.types import Ranking, RightStyles

PAPER_TEMPLATES = 1892
_TOPS = {"top_1": 1, "top_20": 20, "top_40": 40}
_SHARES = {"top_1_06_percent": 20, "top_2_11_percent": 40}
METRICS = {
    "rank_percentile": Metric(
        "100 * the right style's rank / templates", higher_is_better=False, bounds=(0, 100)
    ),
    "rank_percentile_chance": Metric(
        "rank_percentile of a random order", higher_is_better=None, bounds=(0, 100)
    ),
    **{name: Metric(f"share of songs whose right style ranks within {top}") for name, top in _TOPS.items()},
    **{
        name: Metric(f"share ranked as high in their library as {top} is among the paper's 1,892, or first")
        for name, top in _SHARES.items()
    },
    "reciprocal_rank": Metric("1 / the right style's rank"),
}
_VARIATION = re.compile(r" main [a-d]$")
_FILE_SUFFIXES = re.compile(r"(\.[a-z]\d{3})?(\.(sty|prs|bcs|sst|pst|pcs|fps|scp|aus))?(?=( main [a-d])?$)")


def evaluate(reference: RightStyles, prediction: Ranking) -> Scores:
    """Tied templates share their mean rank. Of several right ones, the best counts."""
    scores = checked_scores(prediction)
    right = scores[matches(reference, prediction.names)]
    if not len(right):
        note(f"scored as a miss: '{reference.names[0]}' is not in the ranking")
        return Scores({name: metric.miss for name, metric in METRICS.items() if metric.miss is not None})
    count, best = len(scores), right.max()
    rank = float(np.sum(scores > best) + (np.sum(scores == best) + 1) / (np.sum(right == best) + 1))
    values = {
        "rank_percentile": 100 * rank / count,
        "rank_percentile_chance": 100 * (count + 1) / (len(right) + 1) / count,
        **{name: float(rank <= top) for name, top in _TOPS.items()},
        **{name: float(rank <= max(top * count / PAPER_TEMPLATES, 1)) for name, top in _SHARES.items()},
        "reciprocal_rank": 1 / rank,
    }
    return Scores(values, tags={"rank": rank, "templates": count})


def matches(reference: RightStyles, names: Sequence[str]) -> list[int]:
    """The templates that a reference means: by the exact name, or else by one that leaves parts out."""
    found: set[int] = set()
    for wanted in reference.names:
        key = " ".join(wanted.casefold().split())
        exact = [index for index, name in enumerate(names) if name == wanted]
        found.update(exact or (index for index, name in enumerate(names) if key in _short_names(name)))
    return sorted(found)


def checked_scores(prediction: Ranking) -> np.ndarray:
    if not isinstance(prediction, Ranking):
        raise InputError(f"A style method must return a Ranking, not {type(prediction).__name__}.")
    scores = np.asarray(prediction.scores, float)
    if scores.shape != (len(prediction.names),) or len(set(prediction.names)) != len(scores):
        raise InputError("A ranking needs one score for each name, and no name twice.")
    if not np.isfinite(scores).all():
        raise InputError("A ranking holds a score that is not a finite number.")
    return scores


def _short_names(name: str) -> set[str]:
    """`Soul.S584 Main A` also answers to `soul.s584`, `soul main a` and `soul`."""
    full = " ".join(name.casefold().split())
    names = {full, _FILE_SUFFIXES.sub("", full)}
    return names | {_VARIATION.sub("", name) for name in names}
