import itertools

import numpy as np
import pytest

from bench.methods.dsp.viterbi import viterbi


@pytest.mark.parametrize("frames", [1, 2, 6])
def test_the_path_is_the_best_of_all(frames):
    rng = np.random.default_rng(frames)
    emissions, transitions, initial = (
        rng.normal(size=(frames, 4)),
        rng.normal(size=(4, 4)),
        rng.normal(size=4),
    )

    def score(path):
        return (
            initial[path[0]] + emissions[range(frames), path].sum() + transitions[path[:-1], path[1:]].sum()
        )

    best = max(map(list, itertools.product(range(4), repeat=frames)), key=score)
    assert viterbi(emissions, transitions, initial).tolist() == best
