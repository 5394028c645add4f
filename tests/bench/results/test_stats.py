"""Run this file as a script for the table of coverage in docs/compare.md."""

import itertools

import numpy as np
import pytest
import scipy.stats

from bench.results import ItemResult, pooled, stats


def items_of(values, units=None, weights=None):
    return [
        ItemResult(
            str(i),
            [f"{u:04}" for u in (units[i] if units is not None else [i])],
            "",
            {} if np.isnan(value) else {"m": float(value)},
            {} if weights is None else {"m": float(weights[i])},
        )
        for i, value in enumerate(values)
    ]


def made_from(units, rng, unit_spread=1.0):
    """Scores with a true mean of 0: noise, plus an effect of each of the item's units."""
    effects = unit_spread * rng.normal(size=1 + max(map(max, units)))
    return np.array([effects[list(u)].mean() for u in units]) + 0.5 * rng.normal(size=len(units)), units, None


def joins(rng):
    return [rng.choice(60, rng.integers(1, 5), replace=False) for _ in range(120)]


PAIRS = list(itertools.permutations(range(20), 2))
DESIGNS = {
    "5 songs": lambda rng: (rng.normal(size=5), None, None),
    "30 songs of unequal length": lambda rng: (rng.normal(size=30), None, rng.uniform(1, 6, 30)),
    "50 skewed scores": lambda rng: (rng.exponential(size=50) - 1, None, None),
    "60 hits or misses": lambda rng: ((rng.random(60) < 0.8) - 0.8, None, None),
    "4 queries on each of 15 styles": lambda rng: made_from([[i // 4] for i in range(60)], rng),
    "380 pairs of 20 songs": lambda rng: made_from(PAIRS, rng),
    "380 pairs, songs without effect": lambda rng: made_from(PAIRS, rng, 0.0),
    "120 joins of 1-4 of 60 clips": lambda rng: made_from(joins(rng), rng),
}


def simulate(design, trials):
    """The shares of intervals that hold the true mean, and of tests that reject a true tie."""
    rng, covered, rejected = np.random.default_rng(1), 0, 0
    for _ in range(trials):
        values, units, weights = DESIGNS[design](rng)
        first = items_of(values, units, weights)
        low, high = stats.interval(stats.sample(first, "m"))
        covered += low <= 0 <= high
        other = DESIGNS[design](rng)[0] if "joins" not in design else made_from(units, rng)[0]
        rejected += stats.p_value(stats.difference(first, items_of(other, units, weights), "m")) <= 0.05
    return covered / trials, rejected / trials


@pytest.mark.parametrize("design", DESIGNS)
def test_intervals_cover_95_percent_and_the_test_rejects_5(design):
    coverage, rejections = simulate(design, 400)
    assert 0.915 <= coverage <= 0.985
    # Five units cannot reach p = 0.05, and hits or misses have few distinct totals.
    assert (0 if design in ("5 songs", "60 hits or misses") else 0.015) <= rejections <= 0.085


def test_resampling_pairs_instead_of_songs_would_be_far_too_narrow():
    values, units, _ = made_from(PAIRS, np.random.default_rng(0))
    by_song, by_pair = (np.ptp(stats.interval(stats.sample(items_of(values, u), "m"))) for u in (units, None))
    assert by_song > 3 * by_pair


@pytest.mark.parametrize("count", [3, 40, 1000])
def test_the_interval_of_normal_scores_is_close_to_students(count):
    values = np.random.default_rng(count).normal(size=count)
    expected = scipy.stats.ttest_1samp(values, 0).confidence_interval()
    found = stats.interval(stats.sample(items_of(values), "m"))
    assert found == pytest.approx(tuple(expected), abs=0.07 * np.ptp(expected))


@pytest.mark.parametrize(("count", "tolerance"), [(10, 1e-12), (15, 0.015)])
def test_the_p_value_is_scipys(count, tolerance):
    rng = np.random.default_rng(0)
    a, b, weights = rng.random(count) + 0.15, rng.random(count), rng.uniform(1, 3, count)
    expected = scipy.stats.permutation_test(
        (a, b),
        lambda x, y, axis: np.average(x - y, axis, weights),
        permutation_type="samples",
        n_resamples=np.inf,
    )
    change = stats.difference(items_of(a, None, weights), items_of(b, None, weights), "m")
    assert change.mean == pytest.approx(expected.statistic)
    assert stats.p_value(change) == pytest.approx(expected.pvalue, abs=tolerance)


def test_a_real_difference_is_found_and_none_is_not():
    rng = np.random.default_rng(0)
    a = rng.random(80)
    better = items_of(a + 0.05 + 0.02 * rng.normal(size=80))
    assert stats.p_value(stats.difference(better, items_of(a), "m")) < 1e-6
    same = stats.difference(better, better, "m")
    assert (stats.p_value(same), stats.interval(same)) == (1.0, (0.0, 0.0))


def test_a_difference_is_that_of_the_pooled_scores_even_where_weights_and_coverage_differ():
    rng = np.random.default_rng(0)
    first = items_of([np.nan, *rng.random(9)], None, rng.uniform(1, 5, 10))
    second = items_of([*rng.random(9), np.nan], None, rng.uniform(1, 5, 10))
    assert stats.difference(first, second, "m").mean == pytest.approx(
        pooled(first, "m") - pooled(second, "m")
    )


def test_holm_matches_a_worked_example():
    assert stats.holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])
    assert stats.holm([]) == []


def test_the_order_of_items_does_not_matter():
    values, units, _ = made_from(PAIRS, np.random.default_rng(0))
    items = items_of(values, units)
    assert stats.interval(stats.sample(items[::-1], "m")) == pytest.approx(
        stats.interval(stats.sample(items, "m"))
    )


def test_one_miss_in_thirty_gives_about_the_binomial_interval():
    expected = scipy.stats.binomtest(29, 30).proportion_ci()
    found = stats.interval(stats.sample(items_of([0] + [1] * 29), "m", True))
    assert found == pytest.approx(tuple(expected), abs=0.02)
    assert found[1] <= 1


@pytest.mark.parametrize("units", [[[0]] * 3, [[0, 1], [0, 2], [0, 3]], [[0, 1], [1, 2], [2, 0]]])
def test_items_that_all_share_a_unit_have_no_interval(units):
    score = stats.sample(items_of([0.1, 0.5, 0.6], units), "m")
    assert (stats.interval(score), stats.p_value(score)) == (None, 1.0)


def test_equal_scores_on_pairs_and_an_absent_metric():
    items = items_of([0.5] * len(PAIRS), PAIRS)
    assert stats.interval(stats.sample(items, "m")) == pytest.approx((0.5, 0.5))
    assert stats.sample(items, "other") is None


if __name__ == "__main__":
    for name in DESIGNS:
        print("| {} | {:.1%} | {:.1%} |".format(name, *simulate(name, 2000)))
