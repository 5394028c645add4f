"""scripts/interval_coverage.py runs these designs and more, with more trials, for docs/statistics.md."""

import itertools
import tracemalloc

import numpy as np
import pytest
import scipy.stats

from bench.results import ItemResult, pooled, stats, tails
from scripts.interval_coverage import DESIGNS, RANKS, Layout, normal, simulate

PAIRS = list(itertools.permutations(range(20), 2))
SHARE = (0, 1)
TRIALS = 200


def items_of(values, units=None, weights=None, groups=None):
    items = Layout(units or [[i] for i in range(len(values))], weights, groups).items(np.array(values, float))
    for item in items:
        item.metrics = {} if np.isnan(item.metrics["m"]) else item.metrics
    return items


def interval_of(values, bounds=SHARE, **layout):
    return stats.interval(stats.sample(items_of(values, **layout), "m", bounds=bounds))


def pair_scores():
    return normal(1, 0.5).draw(np.random.default_rng(0), Layout(PAIRS), 0)


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in list(DESIGNS)[:14] if "80%" not in name])
def test_intervals_cover_and_ties_are_seldom_rejected(name):
    figures = simulate(DESIGNS[name], TRIALS)
    assert figures.given >= (0.9 if "log-normal weights" in name else 1)
    assert figures.coverage >= 0.92
    # 200 trials resolve a rate to 1.5 points, so this is 5% and two standard errors.
    assert figures.false_alarms <= 0.08
    assert figures.power >= (0 if name.startswith("5 ") else 0.5)


@pytest.mark.slow
@pytest.mark.parametrize("name", DESIGNS)
def test_an_interval_ends_where_the_test_begins_to_reject(name):
    design, rng = DESIGNS[name], np.random.default_rng(0)
    layout, bounds = design.layout(rng), (0, design.scores.highest)
    first, second = (layout.items(design.scores.draw(rng, layout, gain)) for gain in (design.gain, 0))
    for score in stats.sample(second, "m", bounds=bounds), stats.difference(first, second, "m", None, bounds):
        assert stats.exceeds(score, 0) == stats.p_value(score)
        if ends := stats.interval(score):
            low, high = ends
            inside = [stats.exceeds(score, value) for value in np.linspace(low + 1e-7, high - 1e-7, 5)]
            outside = [stats.exceeds(score, value) for value in (low - 1e-7, high + 1e-7)]
            assert max(outside) <= stats.ALPHA < min(inside)
        else:
            assert stats.p_value(score) == 1


@pytest.mark.parametrize("count", [2, 5, 6, 12, 20])
def test_tied_scores_do_not_set_an_interval_against_its_test(count):
    rng = np.random.default_rng(count)
    for _ in range(40):
        first, second = (items_of(rng.binomial(2, rate, count) / 2) for rate in (0.9, 0.6))
        change = stats.difference(first, second, "m", bounds=SHARE)
        low, high = stats.interval(change)
        assert (low <= 0 <= high) == (stats.p_value(change) > stats.ALPHA)


@pytest.mark.parametrize(("hits", "count"), [(5, 5), (0, 5), (20, 20), (19, 20), (29, 30), (48, 60)])
def test_the_long_side_of_a_hit_rate_is_clopper_and_pearsons(hits, count):
    expected = scipy.stats.binomtest(hits, count).proportion_ci()
    found = interval_of([1] * hits + [0] * (count - hits))
    assert found[hits == 0] == pytest.approx(expected[hits == 0])
    assert found == pytest.approx(tuple(expected), abs=0.015)


def test_five_perfect_items_do_not_prove_99_percent():
    for bounds in SHARE, None:
        assert stats.exceeds(stats.sample(items_of([1] * 5), "m", True, bounds), 0.99) > 0.9
    assert interval_of([1, 1, 1, 1, 0.99])[0] < 0.5


@pytest.mark.parametrize("count", [2, 3, 4, 40, 1000])
def test_the_interval_of_normal_scores_is_close_to_students(count):
    values = np.random.default_rng(count).normal(size=count)
    expected = scipy.stats.ttest_1samp(values, 0).confidence_interval()
    assert interval_of(values, (None, None)) == pytest.approx(tuple(expected), abs=0.07 * np.ptp(expected))


def test_three_albums_get_students_interval_of_their_means():
    values = np.random.default_rng(0).normal(np.repeat([0.5, 0.55, 0.6], 10), 0.02)
    expected = scipy.stats.ttest_1samp(values.reshape(3, 10).mean(axis=1), 0).confidence_interval()
    assert interval_of(values, groups=np.repeat(range(3), 10)) == pytest.approx(tuple(expected))


def test_albums_that_happen_to_agree_are_no_surer_than_their_songs():
    values = np.tile([0.3, 0.4, 0.5, 0.6], 3) + np.arange(12) / 1000
    assert interval_of(values, groups=np.repeat(range(3), 4)) == pytest.approx(interval_of(values))


def test_twelve_albums_can_give_a_p_that_survives_many_comparisons():
    groups, rng = np.repeat(range(12), 15), np.random.default_rng(0)
    first, second = (items_of(rng.normal(mean, 0.05, 180), groups=groups) for mean in (0.7, 0.5))
    assert stats.p_value(stats.difference(first, second, "m")) < 1e-6


@pytest.mark.parametrize("bounds", [(0, 100), (0, None), None, SHARE])
def test_ranks_that_lack_their_rare_miss_still_allow_for_it(bounds):
    ranks = RANKS.draw(np.random.default_rng(0), Layout([[0]] * 141), 0)
    low, high = interval_of(ranks[ranks < 10], bounds)
    assert 0 < low < RANKS.mean < high < 5


def test_a_rival_with_the_same_mean_is_not_beaten_by_ranks_that_lack_their_rare_miss():
    ranks = RANKS.draw(np.random.default_rng(0), Layout([[0]] * 141), 0)
    lucky = ranks[ranks < 10]
    change = stats.difference(items_of(lucky), items_of([RANKS.mean] * len(lucky)), "m", bounds=(0, 100))
    assert tails.SignFlips(change.by_unit).p_value(-change.mean) < 1e-4 < stats.ALPHA < stats.p_value(change)


def test_counting_pairs_instead_of_songs_would_be_far_too_narrow():
    by_song, by_pair = (np.ptp(interval_of(pair_scores(), units=units)) for units in (PAIRS, None))
    assert by_song > 3 * by_pair


@pytest.mark.parametrize("pools", [1, 2])
def test_pools_of_pairs_are_not_counted_as_groups(pools):
    units = [(a + 20 * pool, b + 20 * pool) for pool in range(pools) for a, b in PAIRS]
    values, groups = np.tile(pair_scores(), pools), np.repeat(range(pools), len(PAIRS))
    assert interval_of(values, units=units, groups=groups) == interval_of(values, units=units)


def test_pairs_within_many_albums_are_counted_by_album():
    units = [(a + 4 * album, b + 4 * album) for album in range(6) for a, b in [(0, 1), (2, 3), (1, 2)]]
    items = items_of(np.repeat(np.linspace(0.4, 0.6, 6), 3), units, groups=np.repeat(range(6), 3))
    assert stats.sample(items, "m").units == 6


def test_a_difference_uses_the_groups_of_either_run():
    a, b = np.random.default_rng(0).random((2, 30))
    grouped, plain = items_of(a, groups=np.repeat(range(6), 5)), items_of(b)
    forward, backward = stats.difference(grouped, plain, "m"), stats.difference(plain, grouped, "m")
    assert forward.units == backward.units == 6
    assert stats.p_value(forward) == pytest.approx(stats.p_value(backward))


@pytest.mark.parametrize(("count", "tolerance"), [(10, 1e-12), (15, 0.015)])
def test_the_permutation_test_is_scipys(count, tolerance):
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
    by_swaps = tails.SignFlips(-change.by_unit).p_value(change.mean)
    assert stats.p_value(change) >= by_swaps == pytest.approx(expected.pvalue, abs=tolerance)


def test_a_real_difference_is_found_but_not_beyond_its_size():
    rng = np.random.default_rng(0)
    a = rng.uniform(0.2, 0.8, 80)
    change = stats.difference(items_of(a + rng.normal(0.05, 0.02, 80)), items_of(a), "m")
    assert stats.p_value(change) < 1e-6 < stats.exceeds(change, 0.04) < 0.05 < stats.exceeds(change, 0.05)


def test_runs_that_agree_on_every_item_may_yet_differ_on_others():
    few, many = (items_of(np.linspace(0, 1, count)) for count in (5, 500))
    assert stats.p_value(stats.difference(few, few, "m")) == 1
    assert stats.exceeds(stats.difference(few, few, "m"), 0.1) > stats.ALPHA
    assert stats.interval(stats.difference(many, many, "m")) == pytest.approx((-0.006, 0.006), abs=0.001)


def test_a_difference_is_that_of_the_pooled_scores_even_where_weights_and_coverage_differ():
    rng = np.random.default_rng(0)
    first = items_of([np.nan, *rng.random(9)], None, rng.uniform(1, 5, 10))
    second = items_of([*rng.random(9), np.nan], None, rng.uniform(1, 5, 10))
    assert stats.difference(first, second, "m").mean == pytest.approx(
        pooled(first, "m") - pooled(second, "m")
    )
    assert stats.sample(first, "other") is stats.difference(first, second, "other") is None


def test_holm_matches_a_worked_example():
    assert stats.holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])
    assert stats.holm([]) == []


def test_the_order_of_items_does_not_matter():
    items = items_of(pair_scores(), PAIRS)
    assert stats.interval(stats.sample(items[::-1], "m")) == pytest.approx(
        stats.interval(stats.sample(items, "m"))
    )


@pytest.mark.parametrize(
    ("layout", "reason"),
    [
        ({"units": [[0]] * 3}, "share one unit"),
        ({"units": [[0, 1], [0, 2], [0, 3]]}, "share one unit"),
        ({"units": [[0, 1], [1, 2], [2, 0]]}, "share one unit"),
        ({"groups": [0, 0, 0]}, "share one group"),
        ({"weights": [8, 1, 1]}, "one unit has 80% of the weight"),
        ({"weights": [4, 4, 1], "groups": [0, 0, 1]}, "one group has 89% of the weight"),
    ],
)
def test_where_no_interval_is_honest_the_reason_is_given_and_nothing_is_proved(layout, reason):
    score = stats.sample(items_of([0.1, 0.5, 0.6], **layout), "m")
    assert (stats.interval(score), stats.p_value(score)) == (None, 1.0)
    assert reason in stats.why_no_interval(score)


def test_equal_scores_have_an_interval_only_within_bounds():
    low, high = interval_of([0.5] * len(PAIRS), units=PAIRS)
    assert (low, high) == pytest.approx((0.5 * 0.025 ** (1 / 20), 1 - low))
    assert "no bound" in stats.why_no_interval(stats.sample(items_of([0] * 9), "m", False, (0, None)))


def test_counts_that_are_mostly_zero_get_about_poissons_interval():
    high = interval_of([0] * 24 + [1] * 5 + [2], (0, None))[1]
    assert high == pytest.approx(scipy.stats.gamma.ppf(0.975, 8) / 30, rel=0.3)


@pytest.mark.parametrize(("count", "wins"), [(12, 11), (20, 16), (20, 18), (40, 30), (40, 36)])
def test_many_equal_wins_and_a_few_equal_losses_are_a_difference(count, wins):
    first, second = (
        [ItemResult(str(index), [str(index)], "", {"m": score}) for index, score in enumerate(scores)]
        for scores in ([0.6] * wins + [0.4] * (count - wins), [0.5] * count)
    )
    assert stats.p_value(stats.difference(first, second, "m", bounds=(0, 1))) <= stats.ALPHA


def test_a_difference_over_thousands_of_songs_is_scipys_and_needs_little_memory():
    rng = np.random.default_rng(0)
    first = rng.uniform(0.3, 0.7, 5000)
    second = first + rng.normal(0.002, 0.05, len(first))
    a, b = (
        [ItemResult(str(i), [str(i)], "", {"m": x}) for i, x in enumerate(run)] for run in (first, second)
    )
    tracemalloc.start()
    p_value = stats.p_value(stats.difference(b, a, "m", bounds=(0, 1)))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert p_value == pytest.approx(scipy.stats.ttest_rel(second, first).pvalue, rel=0.1)
    assert peak < 50e6
