"""The mappings, against brute force and scipy."""

import itertools

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import jensenshannon

from bench.errors import InputError
from bench.methods.drums import assignment
from bench.methods.drums.baselines import BigramMax, RandomMapping, UnigramOrder
from bench.methods.drums.divergence import transition_matrix
from bench.methods.drums.fill_aware import FillAware
from bench.methods.drums.phrases import phrase_ends
from bench.methods.drums.transdrums import TransDrums
from bench.tasks.drums.sequences import by_appearance, consistency_gains
from bench.tasks.drums.types import Patterns, SongPair


def sequence(rng, count, extra):
    return rng.permutation(np.r_[np.arange(count), rng.integers(count, size=extra)])


def mapped(method, base, source, bijection=True):
    return method.predict(SongPair(Patterns(np.array(base)), Patterns(np.array(source)), bijection)).targets


@pytest.mark.slow
@pytest.mark.parametrize("extra", [1, 8, 90])  # Short songs have many ties.
@pytest.mark.parametrize("count", range(1, 9))
def test_transdrums_equals_brute_force(count, extra):
    rng = np.random.default_rng([count, extra])
    base, source = (by_appearance(sequence(rng, count, extra)) for _ in range(2))
    orders = np.array(list(itertools.permutations(range(count))))
    permuted = transition_matrix(source)[orders[:, :, None], orders[:, None, :]]
    costs = (jensenshannon(transition_matrix(base)[None], permuted, axis=2) ** 2).sum(axis=1)
    first_best = orders[np.argmax(costs < costs.min() + 1e-9)]
    assert mapped(TransDrums(), base, source).tolist() == first_best.tolist()


@pytest.mark.parametrize("seed", range(3))
def test_equation_1_as_printed_compares_rows_as_they_stand(seed):
    rng = np.random.default_rng(seed)
    base, source = (by_appearance(sequence(rng, 6, 90)) for _ in range(2))
    costs = jensenshannon(transition_matrix(base)[:, None], transition_matrix(source)[None], axis=2) ** 2
    expected = linear_sum_assignment(costs)[1]
    assert mapped(TransDrums(permute_columns=False), base, source).tolist() == expected.tolist()


def test_only_the_printed_equation_depends_on_the_numbering():
    song = by_appearance(sequence(np.random.default_rng(0), 6, 90))
    same = list(range(6))
    assert mapped(TransDrums(numbering="random"), song, song).tolist() == same
    assert mapped(TransDrums(permute_columns=False), song, song).tolist() == same
    assert mapped(TransDrums(permute_columns=False, numbering="random"), song, song).tolist() != same


@pytest.mark.parametrize("seed", range(5))
def test_the_search_with_shared_targets_equals_brute_force(seed):
    costs = np.random.default_rng(seed).random((5, 5, 3, 3))
    best = min(
        itertools.product(range(3), repeat=5),
        key=lambda m: sum(costs[i, k, m[i], m[k]] for i in range(5) for k in range(5)),
    )
    assert tuple(assignment.best_assignment(costs, distinct=False)) == best


def test_a_search_that_is_too_long_stops_with_a_reason(monkeypatch):
    monkeypatch.setattr(assignment, "_MOST_NODES", 10)
    with pytest.raises(InputError, match="takes too long"):
        assignment.best_assignment(np.random.default_rng(0).random((8, 8, 8, 8)))


@pytest.mark.parametrize("method", [TransDrums, UnigramOrder, BigramMax, RandomMapping, FillAware])
def test_renumbering_either_song_changes_nothing(method):
    rng = np.random.default_rng(0)
    for extra in (0, 3, 10, 60) * 5:
        base, source = sequence(rng, 6, extra), sequence(rng, 6, extra)
        ours, theirs = rng.permutation(6), rng.permutation(6)
        targets = mapped(method(), base, source)
        assert sorted(targets) == list(range(6))
        assert mapped(method(), ours[base], theirs[source])[ours].tolist() == theirs[targets].tolist()


def test_a_pattern_that_only_ends_the_song_has_a_uniform_row():
    assert transition_matrix(np.array([0, 0, 0, 0, 1])).tolist() == [[0.75, 0.25], [0.5, 0.5]]
    assert transition_matrix(np.array([0, 0, 1]), uniform_last_row=False).tolist() == [[0.5, 0.5], [0, 0]]


def test_unigram_order_matches_by_frequency():
    assert mapped(UnigramOrder(), [0, 1, 1, 1, 2, 2], [2, 2, 2, 1, 0, 0]).tolist() == [1, 2, 0]


def test_no_bijection_is_more_consistent_than_bigram_maxs():
    rng = np.random.default_rng(0)
    base, source = sequence(rng, 5, 40), sequence(rng, 5, 40)
    gains = consistency_gains(base, source)
    best = max(gains[range(5), order].sum() for order in itertools.permutations(range(5)))
    assert gains[range(5), mapped(BigramMax(), base, source)].sum() == pytest.approx(best)


def test_fill_aware_sends_a_two_bar_groove_to_a_one_bar_groove():
    # The case that the paper's section 5 cannot map: grooves 0 and 1 alternate, and 2 is a fill.
    base, source = [0, 1, 0, 1, 0, 1, 0, 2] * 3, ([0] * 7 + [1] + [0] * 7 + [2]) * 2
    targets = mapped(FillAware(), base, source, bijection=False)
    assert (targets[0], targets[1], targets[2] > 0) == (0, 0, True)


def test_of_two_rare_bars_fill_aware_takes_the_one_that_ends_a_phrase_for_the_fill():
    base = [0, 0, 0, 0, 0, 0, 0, 1] * 2 + [0, 0, 2, 0, 0, 0, 0, 3] + [0, 0, 0, 0, 0, 0, 0, 1] + [0] * 4
    source = [0, 0, 0, 1] * 4 + [0, 0, 0, 2] + [0, 3, 0, 1] + [0] * 4
    assert mapped(FillAware(), base, source).tolist() == [0, 1, 3, 2]


def test_phrases_are_followed_past_one_that_is_cut_short():
    labels = np.array([0, 0, 0, 1] * 3 + [0, 0] + [0, 0, 0, 0] + [0, 0, 0, 1] * 3)
    ends = np.flatnonzero(phrase_ends(labels, labels.astype(float)) > 0.8)
    assert set(ends) >= {3, 7, 11, 21, 25, 29} and not set(ends) & {0, 1, 2, 19, 23, 27}


def test_only_fill_aware_maps_unequal_numbers():
    base, source = [0, 0, 0, 1, 0, 0, 0, 2] * 2, [1, 1, 1, 1, 1, 1, 1, 0] * 2
    assert mapped(FillAware(), base, source, bijection=False).tolist() == [1, 0, 0]
    with pytest.raises(InputError, match=r"equal numbers.*3 and 2"):
        mapped(TransDrums(), base, source, bijection=False)
