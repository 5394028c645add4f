"""Where the right style stands in a ranking."""

import re
from collections.abc import Sequence

import numpy as np

from bench.errors import InputError
from bench.journal import note
from bench.tasks.base import Metric, Scores
from bench.tasks.styles.types import GenreStyles, Ranking, RightStyles, SiblingStyles

PAPER_TEMPLATES = 1892
_TOPS = {"top_1": 1, "top_20": 20, "top_40": 40}
_SHARES = {"top_1_06_percent": 20, "top_2_11_percent": 40}
_OF_THE_BEST = {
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
_TOP_CHANCE = {"top_1_chance": Metric("top_1 of a random order", higher_is_better=None, bounds=(0, 1))}
_OF_A_GENRE = {
    "genre_auc": Metric("chance that a template of the song's genre ranks above one of another"),
    "genre_auc_chance": Metric("genre_auc of a random order", higher_is_better=None, bounds=(0, 1)),
    "genre_precision": Metric("share of the song's genre among the best R templates, where the genre has R"),
    "genre_precision_chance": Metric(
        "genre_precision of a random order", higher_is_better=None, bounds=(0, 1)
    ),
}
METRICS = _OF_THE_BEST | _TOP_CHANCE | _OF_A_GENRE
_VARIATION = re.compile(r" main [a-d]$")
_FILE_SUFFIXES = re.compile(r"(\.[a-z]\d{3})?(\.(sty|prs|bcs|sst|pst|pcs|fps|scp|aus))?(?=( main [a-d])?$)")


def evaluate(reference: RightStyles, prediction: Ranking) -> Scores:
    """Tied templates share their mean rank. Of several right ones, the best counts."""
    scores = checked_scores(prediction)
    places = matches(reference, prediction.names)
    right = scores[places]
    if not len(right):
        note(f"scored as a miss: '{reference.names[0]}' is not in the ranking")
        return miss(reference)
    count, best = len(scores), right.max()
    rank = float(np.sum(scores > best) + (np.sum(scores == best) + 1) / (np.sum(right == best) + 1))
    values = {
        "rank_percentile": 100 * rank / count,
        "rank_percentile_chance": 100 * (count + 1) / (len(right) + 1) / count,
        **{name: float(rank <= top) for name, top in _TOPS.items()},
        **{name: float(rank <= max(top * count / PAPER_TEMPLATES, 1)) for name, top in _SHARES.items()},
        "reciprocal_rank": 1 / rank,
    }
    if isinstance(reference, SiblingStyles | GenreStyles):
        values["top_1_chance"] = len(right) / count
    if isinstance(reference, GenreStyles):
        values |= _genre_values(right, np.delete(scores, places))
    return Scores(values, tags={"rank": rank, "templates": count})


def miss(reference: RightStyles | None) -> Scores:
    """The worst of each metric that applies to this kind of reference."""
    own = _OF_THE_BEST | (_OF_A_GENRE if isinstance(reference, GenreStyles) else {})
    return Scores({name: metric.miss for name, metric in own.items() if metric.miss is not None})


def _genre_values(right: np.ndarray, wrong: np.ndarray) -> dict[str, float]:
    """From the scores of a genre's templates and of the others. A tie counts as a random order would."""
    if not len(wrong):
        raise InputError(
            "The ranking holds only templates of the song's genre. It must rank all the library."
        )
    scores, wrong = np.concatenate([right, wrong]), np.sort(wrong)
    below, not_above = (np.searchsorted(wrong, right, side) for side in ("left", "right"))
    last = np.sort(scores)[-len(right)]
    places_left = len(right) - np.sum(scores > last)
    found = np.sum(right > last) + places_left * np.sum(right == last) / np.sum(scores == last)
    return {
        "genre_auc": float(np.mean(below + not_above) / 2 / len(wrong)),
        "genre_auc_chance": 0.5,
        "genre_precision": float(found / len(right)),
        "genre_precision_chance": len(right) / len(scores),
    }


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


def plain_name(name: str) -> str:
    """`Soul.S584 Main A` without Yamaha's code and the file's suffix: `soul main a`."""
    return _FILE_SUFFIXES.sub("", " ".join(name.casefold().split()))


def _short_names(name: str) -> set[str]:
    """`Soul.S584 Main A` also answers to `soul.s584`, `soul main a` and `soul`."""
    names = {" ".join(name.casefold().split()), plain_name(name)}
    return names | {_VARIATION.sub("", name) for name in names}
