import json

import mir_eval
import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from bench.errors import InputError
from bench.tasks.boundaries import TASK
from bench.tasks.boundaries.metrics import hit_rates
from bench.tasks.boundaries.sections import GenreEvidence, Sections

REFERENCE = "0 30 rock\n30 60 jazz\n"


def random_sections(rng):
    count = rng.integers(7)
    genres = tuple(rng.choice(["rock", "jazz", "pop"], count + 1).tolist())
    return Sections(tuple(rng.uniform(1, 59, count)), 60.0, genres, tuple(rng.uniform(50, 200, count + 1)))


@pytest.fixture
def score(bench, tmp_path):
    def run(reference, estimate):
        (tmp_path / "reference.lab").write_text(reference)
        (tmp_path / "estimate.lab").write_text(estimate)
        files = ("reference=reference.lab", "estimate=estimate.lab")
        return bench("score", "task=boundaries", *files, "--json")

    return run


def test_every_metric_is_in_range_perfect_on_itself_and_indifferent_to_order():
    rng = np.random.default_rng(0)
    for _ in range(200):
        reference, estimate = random_sections(rng), random_sections(rng)
        values, own = TASK.evaluate(reference, estimate).values, TASK.evaluate(reference, reference).values
        shuffled = Sections(tuple(rng.permutation(estimate.boundaries)), 60.0, estimate.genres)
        assert TASK.evaluate(reference, shuffled).values == values
        assert values.pop("boundary_count") == len(estimate.boundaries)
        assert own.pop("boundary_count") == len(reference.boundaries)
        assert all(0 <= value <= 1 for value in values.values())
        assert own == pytest.approx(dict.fromkeys(values, 1.0))


def test_matching_with_a_window_for_each_boundary_is_the_largest():
    rng = np.random.default_rng(1)
    for _ in range(300):
        times, windows, found = rng.uniform(0, 20, 6), rng.uniform(0.5, 5, 6), rng.uniform(0, 20, 7)
        allowed = abs(times[:, None] - found) <= windows[:, None]
        most = allowed[linear_sum_assignment(allowed, maximize=True)].sum()
        assert hit_rates(list(zip(times, windows, strict=True)), list(found))[1] == most / 6


def test_fixed_windows_agree_with_mir_eval():
    rng = np.random.default_rng(2)
    for _ in range(100):
        pair = [Sections(tuple(rng.uniform(1, 59, rng.integers(1, 15))), 60.0) for _ in range(2)]
        values = TASK.evaluate(*pair).values
        for name, window in (("boundary_f_500ms", 0.5), ("boundary_f", 2.0), ("boundary_f_3s", 3.0)):
            theirs = mir_eval.segment.detection(*(np.array(s.spans(60.0)) for s in pair), window, trim=True)
            assert values[name] == pytest.approx(theirs[2])


def test_real_section_files_score_one_against_themselves(real_data):
    paths = sorted((real_data("mir_eval_fixtures") / "segment").glob("ref*.lab"))
    assert paths
    for path in paths:
        assert TASK.evaluate(TASK.read_reference(path), TASK.read_prediction(path)).values["boundary_f"] == 1


def test_the_hit_window_is_a_bar_of_the_reference():
    late = Sections((32.5,), 60.0, tempos=(20, 20))
    assert TASK.evaluate(Sections((30.0,), 60.0, tempos=(80, 80)), late).values["boundary_f"] == 1
    assert TASK.evaluate(Sections((30.0,), 60.0, tempos=(120, 120)), late).values["boundary_f"] == 0


def test_genre_accuracy_with_found_true_and_no_boundaries():
    times = np.arange(60) + 0.5
    evidence = GenreEvidence(
        ("rock", "jazz"), times, np.log(np.where(times[:, None] < 20, [0.9, 0.1], [0.1, 0.9]))
    )
    prediction = Sections((26.0,), 60.0, ("rock", "jazz"), evidence=evidence)
    scores = TASK.evaluate(Sections((20.0,), 60.0, ("Rock", "jazz")), prediction)
    assert scores.values["genre_accuracy"] == pytest.approx(54 / 60)
    assert scores.values["genre_accuracy_true_boundaries"] == 1
    assert scores.values["genre_accuracy_no_boundaries"] == pytest.approx(40 / 60)
    assert scores.weights["genre_accuracy"] == 60


def test_the_printed_af_of_table_2_follows_from_ap_and_ar():
    derived = TASK.derive({"boundary_precision": 0.42, "boundary_recall": 0.56})
    assert derived["boundary_f_of_means"] == pytest.approx(0.48, abs=0.005)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("reference", "estimate", "expected"),
    [
        (REFERENCE, "0 60 rock\n", 0),
        (REFERENCE, "", 0),
        ("0 60 rock\n", "0 60 jazz\n", 1),
        ("0 60 rock\n", "", 1),
        ("0 60 rock\n", REFERENCE, 0),
        (REFERENCE, "0 30 a\n30 59.95 b\n", 1),
        (REFERENCE, "0 30 a\n30 59.95 b\n59.95 60 c\n", 1),
        (REFERENCE, "30 60 b\n0 30.000001 a\n30 30 c\n", 1),
        (REFERENCE, "0 27 a\n30 60 b\n", 1),
        (REFERENCE, "0\n30.4\n60\n", 1),
        (REFERENCE, "time\n30.4\n", 1),
        (REFERENCE, "29\n31\n", 2 / 3),
        ("0 rock\n30 jazz\n60 end\n", REFERENCE, 1),
        ("30\n", "0 30 a\n", 0),
    ],
)
def test_scoring_files(score, reference, estimate, expected):
    assert score(reference, estimate).record["metrics"]["boundary_f"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("estimate", "cause"),
    [
        ("0 35 a\n30 60 b\n", "line 2"),
        ("-4\n", "below zero"),
        ("some\nwords\n", "estimate.lab"),
        ("3\nx\n", "line 2"),
    ],
)
def test_a_bad_file_is_named(score, estimate, cause):
    output = score(REFERENCE, estimate)
    assert output.status == 2
    assert cause in output.err


def test_a_tempo_file_beside_the_reference_sets_the_window(score, tmp_path):
    assert score(REFERENCE, "33\n").record["metrics"]["boundary_f"] == 0
    (tmp_path / "reference.bpm").write_text("60\n")
    assert score(REFERENCE, "33\n").record["metrics"]["boundary_f"] == 1
    (tmp_path / "reference.bpm").write_text("60\n70\n80\n")
    with pytest.raises(InputError, match="3 tempos"):
        TASK.read_reference(tmp_path / "reference.lab")


@pytest.mark.parametrize("suffix", TASK.written_suffixes)
@pytest.mark.parametrize("genres", [(), ("hip hop", "hip hop", "R&B, soul")])
def test_written_files_read_back(tmp_path, suffix, genres):
    sections, path = Sections((12.5, 40.25), 60.0, genres), tmp_path / f"mix{suffix}"
    TASK.write(sections, path)
    assert TASK.read_prediction(path) == sections
    if suffix == ".jams":
        assert json.loads(path.read_text())["annotations"][0]["namespace"] == "segment_open"
