import mir_eval
import numpy as np
import pytest

from bench.annotations.beats import metronome, read_beats
from bench.config.tasks import get_task
from bench.errors import InputError
from bench.journal import journalled
from bench.tasks.base import CEILING
from bench.tasks.beats import Beats

TASK = get_task("beats")
STEADY = metronome(100, 30)
NO_BARS = Beats(STEADY.times, 0 * STEADY.positions)
THEIR_NAMES = {
    "beat_f": "F-measure",
    "cmlc": "Correct Metric Level Continuous",
    "cmlt": "Correct Metric Level Total",
    "amlc": "Any Metric Level Continuous",
    "amlt": "Any Metric Level Total",
    "cemgil": "Cemgil",
    "cemgil_best": "Cemgil Best Metric Level",
    "goto": "Goto",
    "p_score": "P-score",
    "information_gain": "Information gain",
}


@pytest.mark.parametrize("tempo", [50, 100, 103, 200])
def test_the_metrics_are_mir_evals(tempo):
    steady = metronome(tempo, 31)
    found = Beats(
        steady.times + np.random.default_rng(0).uniform(0, 0.09, len(steady.times)), steady.positions
    )
    theirs = mir_eval.beat.evaluate(STEADY.times, found.times)
    expected = {ours: theirs[name] for ours, name in THEIR_NAMES.items()}
    expected["downbeat_f"] = mir_eval.beat.evaluate(STEADY.downbeats, found.downbeats)["F-measure"]
    assert TASK.evaluate(STEADY, found).values == pytest.approx(expected)


def test_downbeats_are_undefined_without_a_reference_and_zero_without_an_estimate():
    assert TASK.evaluate(STEADY, NO_BARS).values["downbeat_f"] == 0
    assert set(TASK.evaluate(NO_BARS, STEADY).values) == set(TASK.miss(NO_BARS).values) == set(THEIR_NAMES)
    assert TASK.evaluate(STEADY, metronome(100, 0)).values == TASK.miss(STEADY).values


def test_a_reference_within_the_trimmed_seconds_is_not_scored():
    with journalled() as journal:
        assert TASK.evaluate(metronome(100, 4), STEADY).values == {}
    assert "no beat after the first 5 s" in journal.notes[0]


def test_a_stray_late_beat_does_not_stall_the_p_score():
    found = Beats(np.r_[STEADY.times, 29000], np.r_[STEADY.positions, 0])
    assert set(TASK.metrics) - set(TASK.evaluate(STEADY, found).values) == {"p_score"}


def test_limits():
    limits = {name: scores.values["beat_f"] for name, scores in TASK.limits(STEADY, STEADY).items()}
    assert limits[CEILING] == 1
    assert limits["a steady 120 BPM"] == pytest.approx(2 * 8 / (41 + 49))  # They meet every 3 s.
    assert limits["a beat every 140 ms"] == pytest.approx(2 * 41 / (41 + 175))


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (STEADY.times, "must give bench.tasks.beats.Beats"),
        (Beats(STEADY.times, np.ones(2)), "one position for each time"),
        (Beats([1, np.nan], [1, 2]), "not a number"),
    ],
)
def test_a_malformed_answer_is_explained(answer, cause):
    with pytest.raises(InputError, match=cause):
        TASK.evaluate(STEADY, answer)


@pytest.mark.parametrize("suffix", TASK.written_suffixes)
@pytest.mark.parametrize("beats", [STEADY, NO_BARS, metronome(100, 0)], ids=["bars", "no bars", "empty"])
def test_what_is_written_is_read_back(tmp_path, suffix, beats):
    TASK.write(beats, tmp_path / f"a{suffix}")
    back = TASK.read_prediction(tmp_path / f"a{suffix}")
    assert back.times == pytest.approx(beats.times)
    assert back.positions.tolist() == beats.positions.tolist()


@pytest.mark.parametrize(
    ("row", "labels", "positions", "is_noted"),
    [
        ("{0}\t{0}\t{1}", "b db,3/4,-2 b bR db b,,1", [3, 1, 2, 3, 1, 2], False),
        ("{0},{1}", "Beat Downbeat Beat", [0, 1, 2], False),
        ("{0}\t{0}0\t{1}", "ＤＢ b. db.", [1, 2, 1], False),
        ("{0} {1}", "db x db", [1, 2, 1], True),
        ("{0}\t{0}\t", "- - - -", [0, 0, 0, 0], False),
        ("{0} {2} {1}", "3 4 1 2", [3, 4, 1, 2], False),
        ("{0} {1}", "0.912 1.004 0.871", [0, 0, 0], True),
        ("{0} {1}", "b b b", [0, 0, 0], False),
        ("{0} {1}", "tick tock tick", [0, 0, 0], True),
    ],
)
def test_labels_give_places_or_a_note(tmp_path, row, labels, positions, is_noted):
    path = tmp_path / "a.txt"
    path.write_text(
        "\n".join(row.format(0.25 + i / 2, x, 0.75 + i / 2) for i, x in enumerate(labels.split()))
    )
    with journalled() as journal:
        assert read_beats(path).positions.tolist() == positions
    assert bool(journal.lines()) == is_noted


@pytest.mark.parametrize(("text", "cause"), [("", "holds no beats"), ("500\n1000\n1500", "500 s apart")])
def test_a_useless_reference_is_refused(tmp_path, text, cause):
    (tmp_path / "a.beats").write_text(text)
    with pytest.raises(InputError, match=cause):
        TASK.read_reference(tmp_path / "a.beats")


def test_a_chord_file_is_not_taken_for_beats(bench, tmp_path):
    (tmp_path / "a.lab").write_text("0 4 C\n4 8 B\n8 12 G\n")
    run = bench("score", "task=beats", "reference=a.lab", "estimate=a.lab")
    assert (run.status, "sections or chords, not beats" in run.err) == (2, True)
