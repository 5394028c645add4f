import csv

import numpy as np
import pytest

from bench.annotations.chords import Chords
from bench.tasks.chords import TASK, mirex
from bench.tasks.chords.vocabulary import PITCH_NAMES


@pytest.mark.parametrize(
    ("reference", "estimate", "expected"),
    [  # majmin, majmin_bass, sevenths, sevenths_bass
        ("C", "C:maj", [1, 1, 1, 1]),
        ("C#:7", "Db:maj", [1, 1, 0, 0]),
        ("C/2", "C", [1, 1, 1, 1]),
        ("C/3", "C", [1, 0, 1, 0]),
        ("C/b7", "C:7", [1, 1, 1, 0]),
        ("C:maj(*5)", "C", [1, 1, 1, 1]),
        ("C:7(#9)", "C:7", [1, 1, 1, 1]),
        ("C:min9", "C:min7", [1, 1, 1, 1]),
        ("C:maj6", "C", [1, 1, -1, -1]),
        ("C", "C:maj6", [1, 1, 0, 0]),
        ("C:min", "C:dim", [0, 0, 0, 0]),
        ("C:sus4", "C:sus4", [-1, -1, -1, -1]),
        ("C:aug", "C", [-1, -1, -1, -1]),
        ("X", "N", [-1, -1, -1, -1]),
        ("N", "X", [0, 0, 0, 0]),
        ("N", "N", [1, 1, 1, 1]),
    ],
)
def test_chords_map_to_what_they_are_built_on(reference, estimate, expected):
    assert [mirex.compare(name, [reference], [estimate])[0] for name in mirex.VOCABULARIES] == expected


@pytest.mark.parametrize("seed", range(5))
def test_range_self_score_and_order(seed):
    rng = np.random.default_rng(seed)
    qualities = ["maj", "min", "7", "maj7/3", "min7", "sus4", "dim", "maj/5"]

    def random_chords():
        edges = np.cumsum(rng.uniform(0.1, 2, 31))
        labels = [f"{rng.choice(PITCH_NAMES[:2])}:{rng.choice(qualities)}" for _ in range(30)]
        return Chords(np.column_stack([edges[:-1], edges[1:]]), tuple(labels))

    reference, estimate = random_chords(), random_chords()
    scores, perfect = TASK.evaluate(reference, estimate).values, TASK.evaluate(reference, reference).values
    backwards = TASK.evaluate(reference, Chords(estimate.intervals[::-1], estimate.labels[::-1])).values
    for name in mirex.VOCABULARIES:
        assert 0 <= scores[name] < perfect[name] == 1
        assert backwards[name] == scores[name]


@pytest.mark.slow
@pytest.mark.parametrize("system", ["CM2", "KBK2"])
def test_totals_match_the_official_ones(real_data, system):
    root = real_data("mirex2017")
    outputs = root / "outputs"
    scores = [
        TASK.evaluate(
            TASK.read_reference(path),
            TASK.read_prediction(outputs / system / path.relative_to(outputs / "Ground-Truth")),
        )
        for path in (outputs / "Ground-Truth").rglob("*.lab")
    ]
    table = csv.DictReader((root / "results" / "2017-Isophonics2009.csv").read_text().splitlines())
    official = next(row for row in table if row["*Algorithm"] == system)
    for name, column in mirex.VOCABULARIES.items():
        total = np.average([s.values[name] for s in scores], weights=[s.weights[name] for s in scores])
        assert 100 * total == pytest.approx(float(official[column]), abs=0.05)
