"""Tests a paper's claims as `bench compare` tests a difference, under each setting of our own choices."""

import math
import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from bench.display.tables import Table, span
from bench.reproduction.derived import item_bounds, score_sample, with_item_scores
from bench.reproduction.experiment import Claim
from bench.reproduction.study import Pick, Study
from bench.results import ItemResult, stats

HOLDS, FAILS, UNDECIDED = "holds", "does not hold", "undecided"
DEPENDS, NOT_TESTED = "depends", "not tested"


@dataclass(frozen=True)
class Variation:
    """The claim, with one of our choices set another way."""

    choice: str
    setting: str
    verdict: str
    evidence: list[str]
    on_claimed_side: bool
    """Whether the measured figures agree with the claim, with proof or without."""


@dataclass(frozen=True)
class Verdict:
    claim: str
    verdict: str
    """`default_verdict`, or `depends` if the claim holds under one setting and fails under another."""
    evidence: list[str]
    data: list[str] = field(default_factory=list)
    """What it was tested on."""
    default_verdict: str = NOT_TESTED
    """Under the settings of `evidence`."""
    depends_on: list[str] = field(default_factory=list)
    """The choices for which some setting gives another verdict."""
    changes_sides_with: list[str] = field(default_factory=list)
    """The choices for which some setting moves the measured figures to the other side of the claim."""
    variations: list[Variation] = field(default_factory=list)

    @property
    def caveat(self) -> str | None:
        if self.depends_on:
            choices = "; ".join(self.depends_on)
            return (
                f"The verdict depends on our choice of: {choices}. With our defaults: {self.default_verdict}."
            )
        if self.changes_sides_with:
            return (
                f"The measured figure changes sides with our choice of: {'; '.join(self.changes_sides_with)}."
            )
        tried = "; ".join(dict.fromkeys(v.choice for v in self.variations if v.verdict != NOT_TESTED))
        return f"The verdict is the same for each setting tried of: {tried}." if tried else None

    def variations_table(self) -> Table:
        rows = [["", "our defaults", self.default_verdict, "; ".join(self.evidence)]]
        rows += [[v.choice, v.setting, v.verdict, "; ".join(v.evidence)] for v in self.variations]
        return Table("", ["choice", "setting", "verdict", "evidence (95% interval)"], rows)


@dataclass(frozen=True)
class _Test:
    """One score or difference, against the open range in which the claim puts it."""

    name: str
    score: stats.Sample | str
    """Or why there is none."""
    claimed: tuple[float, float]
    spec: str

    @property
    def on_claimed_side(self) -> bool:
        return not isinstance(self.score, str) and self.claimed[0] < self.score.mean < self.claimed[1]

    @property
    def p_value(self) -> float:
        """For the mean to lie on its side of both ends of the range."""
        if isinstance(self.score, str):
            return 1.0
        (low, high), mean = self.claimed, self.score.mean
        ends = [low] if mean < low else [high] if mean > high else filter(math.isfinite, self.claimed)
        return max(stats.exceeds(self.score, end) for end in ends)

    def decide(self, corrected: float) -> tuple[str, str]:
        """The verdict and the evidence."""
        if isinstance(self.score, str):
            return UNDECIDED, f"{self.name}: {self.score}"
        measured = f"{self.name}: {self.score.mean:{self.spec}}"
        if reason := stats.why_no_interval(self.score):
            return UNDECIDED, f"{measured}, with no interval: {reason}"
        p_text = "p < 0.0001" if corrected < 1e-4 else f"p = {corrected:.4f}"
        evidence = f"{measured} ({span(stats.interval(self.score), self.spec)}), {p_text}"
        if corrected > stats.ALPHA:
            too_few = f", from too few independent items ({self.score.units})"
            return UNDECIDED, evidence + too_few * (self.score.units < stats.FEWEST_DECISIVE_UNITS)
        return HOLDS if self.on_claimed_side else FAILS, evidence


def judge(study: Study, claim: Claim) -> Verdict:
    if reason := study.why_untested(claim):
        return Verdict(claim.text, NOT_TESTED, [reason])
    default, evidence, side = _judge_setting(study, claim, {})
    variations = [
        Variation(choice, shlex.join(map("=".join, words.items())), *_judge_setting(study, claim, words))
        for choice, settings in claim.vary.items()
        for words in settings
    ]
    tested = [variation for variation in variations if variation.verdict != NOT_TESTED]
    is_reversed = {HOLDS, FAILS} <= {default, *(variation.verdict for variation in variations)}
    return Verdict(
        claim=claim.text,
        verdict=DEPENDS if is_reversed else default,
        evidence=evidence,
        data=study.data_names(study.sides(claim, {})),
        default_verdict=default,
        depends_on=list(dict.fromkeys(v.choice for v in tested if v.verdict != default)),
        changes_sides_with=list(dict.fromkeys(v.choice for v in tested if v.on_claimed_side != side)),
        variations=variations,
    )


def _judge_setting(study: Study, claim: Claim, words: Mapping[str, str]) -> tuple[str, list[str], bool]:
    """A claim must hold against each rival. Holm's method corrects over them, as over one comparison."""
    ours, *theirs = study.sides(claim, words)
    if ours.absent:
        return NOT_TESTED, [ours.absent], False
    tests = [
        _against_rival(study, claim, ours, pick, rival.name or "the default")
        for pick, rival in zip(theirs, claim.rivals, strict=True)
        if not pick.absent
    ]
    tests += [] if claim.rivals else [_against_number(study, claim, ours)]
    parts = [test.decide(p) for test, p in zip(tests, stats.holm([t.p_value for t in tests]), strict=True)]
    parts += [(UNDECIDED, pick.absent) for pick in theirs if pick.absent]
    verdicts = {verdict for verdict, _ in parts}
    overall = next(verdict for verdict in (FAILS, UNDECIDED, HOLDS) if verdict in verdicts)
    evidence = list(dict.fromkeys(text for _, text in parts))
    if failed := sum(item.error is not None for pick in (ours, *theirs) for item in study.items(pick)):
        evidence.append(f"failed items, which count as misses: {failed}")
    return overall, evidence, all(test.on_claimed_side for test in tests)


def _against_number(study: Study, claim: Claim, pick: Pick) -> _Test:
    if claim.at_least is not None:
        claimed, words = (claim.at_least, math.inf), f"at least {claim.at_least:g}"
    else:
        assert claim.at_most is not None
        claimed, words = (-math.inf, claim.at_most), f"at most {claim.at_most:g}"
    score = score_sample(study.task, study.items(pick), pick.metric)
    return _Test(f"{pick.metric}, claimed {words}", score or "no item has this score", claimed, ".4f")


def _against_rival(study: Study, claim: Claim, ours: Pick, theirs: Pick, rival: str) -> _Test:
    metric = study.task.metrics[ours.metric]
    if claim.matches:
        claimed = (-claim.margin, claim.margin)
    else:
        claimed = (-math.inf, -claim.margin) if metric.higher_is_better is False else (claim.margin, math.inf)
    name = f"{ours.metric} against {rival}"
    first, second = (_by_id(study, pick) for pick in (ours, theirs))
    if [item.id for item in first] != [item.id for item in second]:
        return _Test(name, "the two sides have different items, so they cannot be paired", claimed, "+.4f")
    bounds = item_bounds(study.task, ours.metric, [*first, *second])
    change = stats.difference(first, second, ours.metric, theirs.metric, bounds=bounds)
    return _Test(name, change or "no item has this score", claimed, "+.4f")


def _by_id(study: Study, pick: Pick) -> Sequence[ItemResult]:
    return sorted(with_item_scores(study.task, study.items(pick), pick.metric), key=lambda item: item.id)
