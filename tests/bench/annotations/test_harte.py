"""What our cached copy of mir_eval's chord module relies on. A new mir_eval may break it."""

import itertools

import mir_eval
import numpy as np
import pytest

from bench.annotations.harte import chord_module

LABELS = ["N", "X", "C", "A:min", "Db:maj7/3", "G:7(b9)", "F#:hdim7/b7", "E:sus4(*5)", "Bb:13", "C:5"]
COMPARISONS = ["root", "majmin", "majmin_inv", "mirex", "thirds", "triads_inv", "tetrads", "sevenths_inv"]


@pytest.fixture
def fresh_copy():
    """With empty caches."""
    return chord_module.__wrapped__()


@pytest.mark.parametrize("name", COMPARISONS)
def test_it_compares_as_mir_eval_does_also_from_its_caches(name):
    references, estimates = zip(*itertools.product(LABELS, repeat=2), strict=True)
    expected = getattr(mir_eval.chord, name)(references, estimates)
    for _ in range(2):
        np.testing.assert_array_equal(getattr(chord_module(), name)(references, estimates), expected)


def test_mir_evals_comparisons_go_through_the_caches(fresh_copy):
    fresh_copy.root(LABELS, LABELS[::-1])
    assert fresh_copy.encode.cache_info().misses == len(LABELS)
    assert fresh_copy.validate_chord_label.cache_info().hits > 0

    before = fresh_copy.encode.cache_info()
    fresh_copy.thirds(LABELS, LABELS[::-1])
    assert fresh_copy.encode.cache_info() == before  # Both lists were encoded already.


def test_changing_an_encoded_list_does_not_change_the_cache(fresh_copy):
    for array in fresh_copy.encode_many(LABELS):
        array[:] = 7
    for ours, theirs in zip(fresh_copy.encode_many(LABELS), mir_eval.chord.encode_many(LABELS), strict=True):
        np.testing.assert_array_equal(ours, theirs)


def test_a_mir_eval_that_was_imported_before_is_left_as_it_was(fresh_copy):
    import mir_eval.chord as imported_again

    assert imported_again is mir_eval.chord
    assert imported_again is not fresh_copy
    assert not hasattr(imported_again.encode, "cache_info")
