import json
import subprocess
import sys

import mir_eval
import numpy as np
import pytest

from bench.annotations.chords import Chords
from bench.tasks.chords import TASK

QUALITIES = ["", ":min", ":7", ":maj7", ":min7", ":sus4", ":dim", ":aug", "/3", ":min/b3", ":maj(9)", ":5"]
LABELS = ["N", *(root + quality for root in ("C", "Eb", "F#") for quality in QUALITIES)]


def random_chords(rng, labels=LABELS):
    edges = np.concatenate([[0], np.sort(rng.choice(np.arange(1, 400), 9, replace=False)), [400]]) / 20
    return Chords(np.stack([edges[:-1], edges[1:]], axis=1), tuple(rng.choice(labels, 10).tolist()))


def shuffled(chords, rng):
    order = rng.permutation(len(chords.labels))
    return Chords(chords.intervals[order], tuple(chords.labels[i] for i in order))


def halved(chords):
    rows = [part for a, b, c in chords.rows() for part in ((a, (a + b) / 2, c), ((a + b) / 2, b, c))]
    return Chords(np.array([row[:2] for row in rows]), tuple(row[2] for row in rows))


def test_every_metric_is_in_range_perfect_on_itself_and_indifferent_to_order_and_cuts():
    rng, seen = np.random.default_rng(0), set()
    for _ in range(30):
        reference, estimate = (random_chords(rng, [*LABELS, "X"]) for _ in range(2))
        values = TASK.evaluate(reference, estimate).values
        seen |= set(values)
        assert all(0 <= value <= 1 for value in values.values())
        assert TASK.evaluate(reference, reference).values == pytest.approx(dict.fromkeys(values, 1.0))
        assert TASK.evaluate(shuffled(reference, rng), shuffled(estimate, rng)).values == pytest.approx(
            values
        )
        assert TASK.evaluate(halved(reference), halved(estimate)).values == pytest.approx(values)
        assert TASK.miss(reference).values == dict.fromkeys(values, 0.0)
    assert seen == set(TASK.metrics)


def test_scores_are_mir_evals():
    rng = np.random.default_rng(1)
    for _ in range(15):
        reference, estimate = random_chords(rng), random_chords(rng)
        expected = mir_eval.chord.evaluate(
            reference.intervals, list(reference.labels), estimate.intervals, list(estimate.labels)
        )
        values = TASK.evaluate(reference, estimate).values
        assert {name: values[name] for name in expected} == pytest.approx(dict(expected))


def test_frame_accuracy_by_hand():
    reference = Chords.from_rows([(0, 1, "C:7"), (1, 2, "A:min7"), (2, 3, "X"), (3, 4, "N")])
    estimate = Chords.from_rows([(0, 1.5, "C"), (1.5, 3.2, "A:min")])
    scores = TASK.evaluate(reference, estimate)
    assert scores.values["frame_accuracy"] == pytest.approx((10 + 5 + 8) / 30)
    assert scores.weights["frame_accuracy"] == 30


def test_mir_evals_own_triples(real_data):
    folder = real_data("mir_eval_fixtures") / "chord"
    outputs = sorted(folder.glob("output*.json"))
    assert outputs
    for output in outputs:
        reference, estimate = (folder / f"{side}{output.stem[-2:]}.lab" for side in ("ref", "est"))
        values = TASK.evaluate(TASK.read_reference(reference), TASK.read_prediction(estimate)).values
        expected = json.loads(output.read_text())
        assert {name: values[name] for name in expected} == pytest.approx(expected, abs=1e-5), output.name


@pytest.mark.slow
@pytest.mark.parametrize(("system", "official"), [("CM2", 78.658), ("KBK2", 87.383)])
def test_root_is_mirexs_official_figure(bench, real_data, system, official):
    outputs = real_data("mirex2017") / "outputs"
    run = bench(
        "score",
        "task=chords",
        f"reference={outputs / 'Ground-Truth'}",
        f"estimate={outputs / system}",
        "--json",
    )
    assert (run.status, run.record["n_items"], run.record["n_failed"]) == (0, 217, 0)
    assert 100 * run.record["metrics"]["root"] == pytest.approx(official, abs=0.02)


@pytest.mark.slow
def test_our_copy_of_mir_evals_module_leaves_the_package_whole():
    code = (
        "import sys; from bench.annotations.harte import chord_module; own = chord_module();"
        "assert 'scipy.stats' not in sys.modules; import mir_eval;"
        "assert mir_eval.beat and mir_eval.chord is not own"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
