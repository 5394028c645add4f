"""Song forms: which groove or fill each bar plays.

They follow how songs are written and how drummers differ, and no method's idea of a fill. So a groove may be
rare or last one bar, and a fill may be common, be played twice running, or fall anywhere in a phrase.
"""

import numpy as np

from bench.datasets.composer.styles import pick

# Intro, outro and turnaround are short. The other letters are verses, choruses, bridges and solos.
_PLANS = (
    "iABABCBo",
    "iABCABCDC",
    "BABtABCB",
    "AABAAABA",
    "iAAAAAo",
    "iAtAtBAo",
    "ABCDE",
    "iABACABA",
    "iAABBo",
    "ABABABB",
)
_SHORT_BARS = (1, 2, 2, 4, 4)
_SECTION_BARS = (4, 5, 6, 7, 8, 8, 8, 8, 8, 10, 12, 16)
_CYCLES = ("a",) * 7 + ("ab", "ab", "aaab", "aabb", "baaaaaaa", "aaaaaaab")
_HABITS = ("sections", "sections", "fours", "fours", "twos", "anywhere", "trading")
_BARS = range(32, 81)


def make_form(grooves: int, fills: int, rng: np.random.Generator) -> np.ndarray:
    """(bars,) labels, each of which occurs. The grooves come first in the numbering."""
    plan = pick(_PLANS, rng)
    habit = pick(_HABITS, rng)
    has_break = grooves > 2 and rng.random() < 0.5
    while True:
        labels, places = _sections(plan, grooves - has_break, rng)
        _add_fills(labels, places, habit, grooves + np.arange(fills), rng)
        if has_break:  # A groove that only interrupts the others.
            labels[rng.integers(len(labels), size=rng.integers(1, 4))] = grooves - 1
        if len(labels) in _BARS and len(set(labels)) == grooves + fills:
            return labels


def _sections(plan: str, grooves: int, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """(bars,) grooves, and (bars,) the number of each bar within its section, from 1."""
    sections = {}
    for name in sorted(set(plan)):
        two = rng.permutation(grooves)[:2]
        cycle = [two["ab".index(letter)] for letter in pick(_CYCLES, rng)]
        sections[name] = np.resize(cycle, pick(_SHORT_BARS if name.islower() else _SECTION_BARS, rng))
    played = [sections[name] for name in plan]
    return np.concatenate(played), np.concatenate([1 + np.arange(len(section)) for section in played])


def _add_fills(
    labels: np.ndarray, places: np.ndarray, habit: str, fills: np.ndarray, rng: np.random.Generator
) -> None:
    """Put `fills` into `labels`, in the bars where a drummer with this habit would play them."""
    ends = np.r_[places[1:] == 1, True]
    sections = np.cumsum(places == 1)
    traded_bars = pick((1, 2, 4), rng)
    probabilities = {
        "sections": 0.8 * ends + 0.03,
        "fours": 0.65 * (ends | (places % 4 == 0)) + 0.03,
        "twos": 0.55 * (ends | (places % 2 == 0)),
        "anywhere": 0.15 + 0.15 * ends,
        "trading": np.where(sections == rng.choice(sections), (places - 1) // traded_bars % 2, 0.6 * ends),
    }[habit]
    probabilities[0] = 0.25  # The drummer counts the band in.
    weights = rng.dirichlet(np.ones(len(fills)))
    two_bar_probability = pick((0, 0.15, 0.4), rng)
    for bar in np.flatnonzero(rng.random(len(labels)) < probabilities):
        labels[bar] = rng.choice(fills, p=weights)
        if bar and rng.random() < two_bar_probability:
            if rng.random() < 0.5:
                labels[bar - 1] = labels[bar]
            else:
                labels[bar - 1] = rng.choice(fills, p=weights)
