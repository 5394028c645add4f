"""Tests a paper's claims against the 95% intervals of our runs."""

import math
from dataclasses import dataclass

from bench.display.tables import span
from bench.reproduction.experiment import Claim, Selection
from bench.reproduction.study import Study
from bench.results import stats

HOLDS, FAILS, UNDECIDED = "holds", "does not hold", "undecided"


@dataclass(frozen=True)
class Verdict:
    claim: str
    verdict: str
    evidence: list[str]


def judge(study: Study, claim: Claim) -> Verdict:
    """A claim against several rivals must hold against each, so its parts need no correction."""
    rivals = claim.beats or claim.matches
    parts = [_against_rival(study, claim, rival) for rival in rivals] or [_against_number(study, claim)]
    verdicts = {verdict for verdict, _ in parts}
    overall = next(verdict for verdict in (FAILS, UNDECIDED, HOLDS) if verdict in verdicts)
    return Verdict(claim.text, overall, list(dict.fromkeys(evidence for _, evidence in parts)))


def _against_number(study: Study, claim: Claim) -> tuple[str, str]:
    pick = study.pick(claim, claim.score)
    if pick.absent:
        return UNDECIDED, pick.absent
    score = stats.sample(study.items(pick), pick.metric, study.task.metrics[pick.metric].higher_is_better)
    if claim.at_least is not None:
        claimed, words = (claim.at_least, math.inf), f"at least {claim.at_least:g}"
    else:
        assert claim.at_most is not None
        claimed, words = (-math.inf, claim.at_most), f"at most {claim.at_most:g}"
    verdict, measured = _place(score, claimed, ".4f")
    return verdict, f"{pick.metric}, claimed {words}: {measured}"


def _against_rival(study: Study, claim: Claim, rival: Selection) -> tuple[str, str]:
    ours, theirs = study.pick(claim, claim.score), study.pick(claim, rival)
    if absent := ours.absent or theirs.absent:
        return UNDECIDED, absent
    name = f"{ours.metric} against {rival.name or 'the default'}"
    first, second = study.items(ours), study.items(theirs)
    if [item.id for item in first] != [item.id for item in second]:
        return UNDECIDED, f"{name}: the two sides have different items, so they cannot be paired"
    margin = claim.margin or 1e-12  # An exact tie is no win.
    if claim.matches:
        claimed = (-margin, margin)
    elif study.task.metrics[ours.metric].higher_is_better is False:
        claimed = (-math.inf, -margin)
    else:
        claimed = (margin, math.inf)
    verdict, measured = _place(stats.difference(first, second, ours.metric, theirs.metric), claimed, "+.4f")
    return verdict, f"{name}: {measured}"


def _place(score: stats.Sample | None, claimed: tuple[float, float], spec: str) -> tuple[str, str]:
    """Whether the interval lies within the claimed range, outside it, or across its edge."""
    if score is None:
        return UNDECIDED, "no item has this score"
    ends = stats.interval(score)
    if ends is None or score.units < stats.FEWEST_RESAMPLED_UNITS:
        return UNDECIDED, f"{score.mean:{spec}}, from too few independent items ({score.units})"
    inside = claimed[0] <= ends[0] and ends[1] <= claimed[1]
    outside = ends[1] < claimed[0] or ends[0] > claimed[1]
    return HOLDS if inside else FAILS if outside else UNDECIDED, f"{score.mean:{spec}} ({span(ends, spec)})"
