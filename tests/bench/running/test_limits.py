"""Floors and ceilings, against brute force."""

import itertools

import numpy as np
import pytest

from bench.config.tasks import get_task
from bench.tasks.base import CEILING, as_scores
from bench.tasks.boundaries import Sections
from bench.tasks.drums import PatternMapping, PatternPair, Patterns
from bench.tasks.parts import Parts
from tests.sample_files import write


def test_the_chord_floor_is_the_best_constant_over_all_songs(bench, tmp_path):
    write(tmp_path / "ref/a.lab", "0 1 C; 1 4 A:min7; 4 5 X")
    write(tmp_path / "ref/b.lab", "0 4 C:7; 4 6 G")
    write(tmp_path / "est/a.lab", "0 6 C")
    missing = bench("score", "task=chords", "reference=ref", "estimate=est", "--json").record
    write(tmp_path / "est/b.lab", "0 6 C")
    run = bench("score", "task=chords", "reference=ref", "estimate=est", "--json")
    for record in (missing, run.record):
        assert (record["floor_answer"], record["floor"], record["ceiling"]) == (
            "always C:maj",
            pytest.approx(0.5),
            1,
        )
    assert run.record["metrics"]["frame_accuracy"] == pytest.approx(0.5)
    assert "Floor of frame_accuracy: 0.5000 (always C:maj)" in run.err


@pytest.mark.parametrize("bijection", [True, False])
def test_the_drum_ceiling_is_the_best_of_all_mappings(bijection):
    task, rng, metric = (
        get_task("drums"),
        np.random.default_rng(0),
        "fill_match" if bijection else "role_match",
    )
    for _ in range(12):
        base, source = (
            Patterns(rng.permutation(np.arange(8) % 3), rng.permutation(3) < rng.integers(1, 4)) for _ in "ab"
        )
        pair = PatternPair(base, source, bijection)
        every = itertools.permutations(range(3)) if bijection else itertools.product(range(3), repeat=3)
        scores = [
            task.evaluate(pair, PatternMapping(base, source, np.array(m))).values[metric] for m in every
        ]
        limits = task.limits(pair, None)
        assert limits[CEILING].values[metric] == pytest.approx(max(scores))
        assert limits["a random mapping"].values[metric] == pytest.approx(np.mean(scores))


def test_trivial_boundaries_and_parts_score_as_they_are_said_to():
    limits = get_task("boundaries").limits(Sections((30.0,), 60.0), None)
    assert [
        limits[n].values["boundary_f"] for n in ("no boundary", "one boundary in the middle", CEILING)
    ] == [0, 1, 1]
    task, parts = get_task("parts"), Parts([[t, t + 1, 60 + t] for t in range(5)], [0, 1, 1, 0, 1])
    floor = as_scores(task.limits(parts, None)["all notes in one part"]).values["part_accuracy"]
    assert floor == task.evaluate(parts, Parts(parts.notes, np.zeros(5))).values["part_accuracy"] == 0.6
