"""The paper's two scores of a mapping, with their chance levels, and scores of clusters and onsets."""

import numpy as np

from bench.errors import InputError
from bench.journal import note
from bench.tasks.base import Metric, Scores
from bench.tasks.drums.matching import Match, match
from bench.tasks.drums.sequences import consistency_gains
from bench.tasks.drums.types import DRUMS, NamedMapping, Onsets, PatternMapping, PatternPair, Patterns

ONSET_WINDOW = 0.05


def _neutral(description: str) -> Metric:
    return Metric(description, higher_is_better=None, bounds=(0, 1))


METRICS = {
    "fill_match": Metric("F(M): share of the base's fill patterns that map to fills"),
    "fill_match_chance": _neutral("F(M) expected of a random mapping"),
    "transition_consistency": Metric("E(M): agreement of the ten commonest bigrams, rank by rank"),
    "transition_consistency_chance": _neutral("E(M) expected of a random mapping"),
    "groove_match": Metric("share of the base's non-fill patterns that map to non-fills"),
    "groove_match_chance": _neutral("groove_match expected of a random mapping"),
    "role_match": Metric("mean of fill_match and groove_match"),
    "role_match_chance": _neutral("role_match expected of a random mapping"),
    "bijective": _neutral("1 where the mapping is held to a bijection"),
    "cluster_ari": Metric(
        "adjusted Rand index of the found patterns, mean of both songs", worst=0.0, bounds=(-1, 1)
    ),
    "cluster_accuracy": Metric("share of bars whose found pattern is matched to their own"),
    "fill_detection": Metric("F-measure of bars, where a found pattern is a fill if its match is one"),
    "fill_flag_f": Metric("F-measure of the bars that the method itself calls fills", worst=None),
    "onset_f": Metric("F-measure of kick, snare and hi-hat onsets within 50 ms, pooled over onsets"),
    **{f"{drum}_f": Metric(f"onset_f of the {drum} alone") for drum in DRUMS},
}


def score_mapping(reference: PatternPair, prediction: PatternMapping | NamedMapping) -> Scores:
    if isinstance(prediction, NamedMapping):
        prediction = numbered(prediction, reference)
    _check(prediction)
    is_bijection = sorted(prediction.targets.tolist()) == list(range(prediction.source.count))
    if reference.bijection and not is_bijection:
        raise InputError("The mapping is not a bijection. dataset.mapping=free allows others.")
    base, source = match(reference.base, prediction.base), match(reference.source, prediction.source)
    sent = np.eye(reference.source.count)[source.pattern_of]
    values = expected_scores(reference, sent[prediction.targets[base.cluster_of]])
    values |= {
        f"{name}_chance": value for name, value in expected_scores(reference, sent.mean(axis=0)).items()
    }
    values["bijective"] = float(is_bijection if reference.bijection is None else reference.bijection)
    if "fill_match" not in values:
        note("the base has no fill, so fill_match is undefined")
    if prediction.base.intervals is not None:
        values |= _clustering(
            [(reference.base, prediction.base, base), (reference.source, prediction.source, source)]
        )
    return Scores(values)


def missed_mapping(reference: PatternPair) -> Scores:
    """Zero in every score that the pair defines."""
    chance = expected_scores(reference, np.full(reference.source.count, 1 / reference.source.count))
    values = dict.fromkeys(chance, 0.0) | {f"{name}_chance": value for name, value in chance.items()}
    if reference.base.intervals is not None:
        values |= dict.fromkeys(("cluster_ari", "cluster_accuracy", "fill_detection"), 0.0)
    return Scores(values | {"bijective": float(reference.bijection is not False)})


def score_onsets(reference: Onsets, prediction: Onsets) -> Scores:
    """Each F weighs as much as its reference and estimated onsets, so a run's mean is the pooled F."""
    from mir_eval.util import match_events

    counts = {}
    for drum in DRUMS:
        played, found = reference.of(drum), prediction.of(drum)
        counts[f"{drum}_f"] = np.array(
            [2 * len(match_events(played, found, ONSET_WINDOW)), len(played) + len(found)]
        )
    counts["onset_f"] = np.sum(list(counts.values()), axis=0)
    defined = {name: count.tolist() for name, count in counts.items() if count[1]}
    return Scores(
        {n: hits / size for n, (hits, size) in defined.items()}, {n: size for n, (_, size) in defined.items()}
    )


def expected_scores(reference: PatternPair, chances: np.ndarray) -> dict[str, float]:
    """Scores, from the (base, source) probabilities that M(b) = s. Each is linear in M: chance is exact."""
    base, source = reference.base, reference.source
    assert base.fills is not None and source.fills is not None
    to_fill = np.broadcast_to(chances @ source.fills, base.count)
    roles = {"fill_match": to_fill[base.fills], "groove_match": 1 - to_fill[~base.fills]}  # Eq. 8.
    values = {name: float(kept.mean()) for name, kept in roles.items() if len(kept)}
    values["role_match"] = float(np.mean(list(values.values())))
    if len(base.labels) > 1:
        values["transition_consistency"] = float(
            (consistency_gains(base.labels, source.labels) * chances).sum()
        )
    return {name: min(max(value, 0.0), 1.0) for name, value in values.items()}


def _clustering(songs: list[tuple[Patterns, Patterns, Match]]) -> dict[str, float]:
    from sklearn.metrics import adjusted_rand_score

    scores: dict[str, list[float]] = {}
    for reference, found, matched in songs:
        assert reference.fills is not None
        paired = matched.pattern_of[matched.found]
        values = {
            "cluster_ari": adjusted_rand_score(reference.labels, matched.found),
            "cluster_accuracy": np.mean(
                (paired == reference.labels) & (matched.cluster_of[reference.labels] == matched.found)
            ),
            "fill_detection": _f_measure(reference.fills[reference.labels], reference.fills[paired]),
        }
        if found.fills is not None:
            values["fill_flag_f"] = _f_measure(reference.fills[reference.labels], found.fills[matched.found])
        for name, value in values.items():
            if value is not None:
                scores.setdefault(name, []).append(value)
    return {name: float(np.mean(values)) for name, values in scores.items()}


def _f_measure(truth: np.ndarray, called: np.ndarray) -> float | None:
    """None for a song with no fill, so that every method is scored on the same songs."""
    return 2 * float((truth & called).sum() / (truth.sum() + called.sum())) if truth.any() else None


def numbered(mapping: NamedMapping, reference: PatternPair) -> PatternMapping:
    base, source = ([song.name(n) for n in range(song.count)] for song in (reference.base, reference.source))
    if odd := sorted(set(base) ^ set(mapping.targets)):
        raise InputError(
            f"The estimate must map exactly the base's patterns, and differs in: {', '.join(odd)}."
        )
    if odd := sorted(set(mapping.targets.values()) - set(source)):
        raise InputError(f"The estimate maps to patterns that the source lacks: {', '.join(odd)}.")
    targets = np.array([source.index(mapping.targets[name]) for name in base])
    return PatternMapping(Patterns(reference.base.labels), Patterns(reference.source.labels), targets)


def _check(mapping: PatternMapping) -> None:
    for song in (mapping.base, mapping.source):
        if not len(song.labels) or not np.array_equal(np.unique(song.labels), np.arange(song.count)):
            raise InputError("A song's labels must use every number from 0 to the greatest.")
    if len(mapping.targets) != mapping.base.count or not set(mapping.targets) <= set(mapping.source.labels):
        raise InputError("The mapping must send each of the base's patterns to one of the source's.")
