"""Faults that users of similar tools report, each with the right behaviour. `; ` separates rows."""

import socket
import sys

import numpy as np
import pytest

from bench import results
from bench.annotations.chords import Chords
from bench.config import registry
from bench.config.tasks import get_task
from bench.leaderboard import standings
from bench.media.audio import Recording
from tests.sample_files import (
    QUICK,
    REF,
    TASK_NAMES,
    errors,
    noise,
    play,
    write,
    write_audio,
    write_plugin,
    write_songs,
)

FOLDER = ("dataset=folder", "dataset.root=songs", *QUICK)
METHODS = registry.entries("method")


@pytest.fixture(autouse=True)
def songs(tmp_path, monkeypatch):
    write_plugin(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr("bench.running.saving._PLOTTED_ITEMS", 0)
    yield write_songs(tmp_path / "songs")
    sys.modules.pop("fragile_methods", None)


@pytest.fixture
def score(bench, tmp_path):
    def run(reference, estimate, task="chords"):
        write(tmp_path / "ref.lab", reference)
        write(tmp_path / "est.lab", estimate)
        return bench("score", f"task={task}", "reference=ref.lab", "estimate=est.lab", "--json")

    return run


def scores(run):
    return {item["id"]: item["metrics"]["root"] for item in run.record["items"] if "metrics" in item}


@pytest.mark.parametrize(
    "rows",
    [
        "0 2.000001 C; 2 4 G",
        "0 2 C; 2 2 F; 2 4 G",
        "2 4 G; 0 2 C",
        "0 2 C; 2 4 G; 4 5 N",
        "0 1 C; 1 2 C; 2 4 G",
    ],
)
def test_untidy_rows_score_one_in_every_metric(score, rows):
    assert set(score(REF, rows).record["metrics"].values()) == {1.0}
    assert set(score(rows, REF).record["metrics"].values()) == {1.0}


def test_an_overlap_of_real_size_names_file_and_line(score):
    run = score(REF, "0 2.5 C; 2 4 G")
    assert run.status == 2
    assert "est.lab, line 2: the row overlaps line 1" in run.err


def test_a_gap_is_no_chord(score):
    metrics = score(REF, "0 1 C; 2 4 G").record["metrics"]
    assert metrics["frame_accuracy"] == metrics["root"] == metrics["majmin"] == 0.75
    assert score("0 1 C; 1 2 N; 2 4 G", "0 1 C; 2 4 G").record["metrics"]["root"] == 1


def test_lead_sheet_names_are_the_chords_that_they_name(score):
    harte = "0 1 A:min; 1 2 E:maj/3; 2 3 F:maj7/5; 3 4 C:(1,3,#5,b7); 4 5 C:maj7(9,11)"
    assert set(
        score(harte, "0 1 Am; 1 2 E/G#; 2 3 Fmaj7/C; 3 4 C:aug7; 4 5 C:maj11").record["metrics"].values()
    ) == {1.0}


def test_a_reference_that_is_all_x_has_no_score_and_is_left_out_of_means(bench, score, songs):
    alone = score("0 4 X", REF)
    assert (alone.status, alone.record["metrics"]) == (2, {})
    write(songs / "song0.lab", "0 4 X")
    run = bench("run", "method=fragile", *FOLDER)
    assert (run.status, run.record["items"][0]["metrics"]) == (0, {})
    assert run.record["metrics"]["root"] == pytest.approx(np.mean([0.25, 0.375, 0.5]))
    assert "no score" in run.record["notes"][0]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("task", "name", "folder"),
    [
        ("chords", "beatles", "annotations/chordlab"),
        ("chords", "rwc", "01_annotations_preprocessed/chords"),
        ("chords", "guitarset", ""),
        ("boundaries", "mir_eval_fixtures", "segment"),
        ("drums", "mdb_drums", "annotations/class"),
    ],
)
def test_any_real_reference_scores_one_against_itself(bench, real_data, task, name, folder):
    path = real_data(name) / folder
    run = bench("score", f"task={task}", f"reference={path}", f"estimate={path}", "--json")
    assert run.status == 0, run.err
    shares = {key: value for key, value in run.record["metrics"].items() if not key.endswith("_count")}
    assert list(shares.values()) == pytest.approx([1.0] * max(len(shares), 1))


@pytest.mark.parametrize(
    ("reference", "estimate", "expected"),
    [
        ("0 30 a; 30 60 b", "0 60 a", 0),
        ("0 30 a; 30 60 b", "", 0),
        ("0 60 a", "0 60 a", 1),
        ("0 30 a; 30 60 b", "0 30 a; 30 59.95 b", 1),
        ("0 30 a; 30 59.95 b", "0 30 a; 30 60 b", 1),
    ],
)
def test_the_ends_of_a_piece_are_no_boundaries(score, reference, estimate, expected):
    assert score(reference, estimate, "boundaries").record["metrics"]["boundary_f"] == expected


@pytest.mark.parametrize("encoding", ["utf-8-sig", "latin-1", "utf-16"])
@pytest.mark.parametrize("text", ["# Música\r\n0 2 C\r\n2 4 G\r\n", "start,end,label\n\n0,2,C\n\n2,4,G\n\n"])
def test_a_resaved_label_file_scores_as_the_clean_one(score, text, encoding):
    estimate = "0 3 C; 3 4 G"
    assert score(text.encode(encoding), estimate).record["metrics"] == score(REF, estimate).record["metrics"]


def test_files_pair_by_title_and_an_ambiguous_match_is_reported(bench, songs):
    write_audio(songs / "rips" / "extra" / "01 Misery.flac", noise(9))
    write(songs / "02_-_Misery.lab", REF)
    assert scores(bench("run", "method=fragile", *FOLDER))["rips/extra/01 Misery"] == 0.5
    write(songs / "07_-_Misery.lab", REF)
    run = bench("run", "method=fragile", *FOLDER)
    assert run.record["n_items"] == 4
    assert "01 Misery is left out: the match is ambiguous" in run.err


def test_missing_extra_and_changed_files_are_reported_and_the_rest_runs(bench, songs):
    (songs / "song0.wav").unlink()
    write_audio(songs / "extra.wav", noise(9))
    before = bench("run", "method=fragile", *FOLDER)
    write_audio(songs / "song1.wav", noise(8))
    after = bench("run", "method=fragile", *FOLDER)
    assert (after.status, list(scores(after))) == (0, ["song1", "song2", "song3"])
    assert after.record["notes"] == [
        "left out, with no labels: extra (1 of 4 audio files)",
        "left out, with no audio: song0.lab (1 of 4 label files)",
    ]
    comparison = bench("compare", before.record["run_id"], after.record["run_id"])
    assert comparison.status == 2
    assert "song1" in comparison.err


def test_local_audio_runs_with_no_index_and_no_network(bench, tmp_path, monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("the network was asked"))
    write(tmp_path / "data/beatles/annotations/chordlab/01_-_Please_Please_Me/02_-_Misery.lab", REF)
    write_audio(tmp_path / "data/beatles/audio/01_-_Please_Please_Me/02_-_Misery.wav", noise(0))
    monkeypatch.setenv("BENCH_DATA", str(tmp_path / "data"))
    assert scores(bench("run", "method=fragile", "dataset=beatles", *QUICK)) == {"0102": 0.5}


def test_junk_and_half_a_wav_fail_by_name_and_the_run_goes_on(bench, songs):
    write(songs / "song0.wav", np.random.default_rng(0).bytes(30000))
    write(songs / "song1.wav", (songs / "song1.wav").read_bytes()[:32000])
    run = bench("run", "method=chord_majority", *FOLDER)
    assert (run.status, list(scores(run))) == (1, ["song2", "song3"])
    assert "song0.wav is not readable audio" in errors(run)["song0"]
    assert "song1.wav is cut short" in errors(run)["song1"]
    assert "Traceback" not in run.err


def test_a_click_is_at_the_same_time_in_wav_and_mp3(tmp_path):
    click = np.eye(1, 88200, 44100)[0] * 0.9
    for name in ("a.wav", "a.mp3"):
        assert np.abs(Recording(write_audio(tmp_path / name, click, 44100)).load(44100)).argmax() == 44100


@pytest.mark.slow
@pytest.mark.parametrize(
    ("method", "labels"), [("hpss_tuning", REF), ("chord_template", REF), ("genre_novelty", "0 4 pop")]
)
def test_odd_audio_gets_an_answer_or_a_named_failure_and_level_does_not_matter(
    bench, tmp_path, method, labels
):
    music = play(Chords.from_rows([(0, 2, "C"), (2, 4, "G")]))
    odd = {"silent": 0 * music, "seven": music[:7], "nan": np.append(music, np.nan)}
    for name, samples in (odd | {"x/loud": music, "x/quiet": music * 2**-16}).items():
        write_audio(tmp_path / "odd" / f"{name}.wav", samples, subtype="FLOAT")
        write(tmp_path / "odd" / f"{name}.lab", labels)
    for seed in range(3):
        write_audio(
            tmp_path / "train" / f"{seed}.wav",
            play(Chords.from_rows([(0, 2, "C"), (2, 4, "G")]), cents=5 + 3 * seed) + noise(seed) / 20,
        )
        write(tmp_path / "train" / f"{seed}.lab", labels)
    run = bench(
        "run",
        f"method={method}",
        "dataset=folder",
        "dataset.root=odd",
        "train=folder",
        "train.root=train",
        *QUICK,
    )
    items = {item["id"]: item for item in run.record["items"]}
    assert "Traceback" not in run.err
    assert "nan.wav holds NaN" in items["nan"]["error"]
    assert items["x/quiet"]["metrics"] == items["x/loud"]["metrics"]
    assert next(iter(items["x/loud"]["metrics"].values())) > 0.8


def test_the_cache_goes_by_content_and_not_by_name(bench, songs, tmp_path):
    def answer(root):
        run = bench("run", "method=fragile", "dataset=folder", f"dataset.root={root}", *QUICK)
        return scores(run)["a"]

    for root, seconds in (("one", 1), ("two", 2)):
        write_audio(tmp_path / root / "a.wav", noise(0, seconds))
        write(tmp_path / root / "a.lab", "0 4 C")
    assert (answer("one"), answer("two")) == (0.25, 0.5)
    write_audio(tmp_path / "one" / "a.wav", noise(0, 3))
    assert answer("one") == 0.75


def test_a_plugin_whose_import_raises_is_listed_as_unavailable(bench, tmp_path):
    write(tmp_path / "broken_plugin.py", "raise RuntimeError('no GPU')")
    write(
        tmp_path / "conf/method/broken.yaml",
        "_target_: broken_plugin.B\nabout: {task: chords, role: baseline}",
    )
    listing = bench("list", "--json")
    available = {method["name"]: method["available"] for method in listing.record["methods"]}
    assert (available["broken"], available["fragile"]) == (False, True)
    assert "no GPU" in bench("list").out
    assert bench("run", "method=fragile", *FOLDER).status == 0


def test_a_path_with_any_signs_works_unquoted(bench, songs, tmp_path):
    root = songs.rename(tmp_path / "Música (2009), a=b")
    for flags in ([], ["-m"]):
        run = bench("run", "method=fragile", "dataset=folder", f"dataset.root={root}", *QUICK, *flags)
        assert (run.status, run.record["n_items"]) == (0, 4)


# Jobs that start together on a new store: tests/bench/results/test_tracking.py.


def test_a_method_that_crashes_on_its_hardest_item_does_not_rise(bench, songs, cold_cache):
    order = write(songs / "song0.predict", "raise")
    crashing = bench("run", "method=fragile", *FOLDER).record
    order.unlink()
    steady = bench("run", "method=learner", *FOLDER).record
    assert all(crashing["metrics"][name] <= value for name, value in steady["metrics"].items())
    (board,) = standings.boards([results.read_result(folder) for folder in results.stored_folders()])
    assert [row.label for row in board.rows] == ["learner", "fragile"]


@pytest.mark.parametrize("name", TASK_NAMES)
def test_a_miss_is_the_worst_headline_score_of_every_task(name):
    task = get_task(name)
    worst = 0 if task.metrics[task.headline].higher_is_better else 100
    assert task.miss(None).values[task.headline] == worst


def test_drums_only_and_full_mix_scores_never_share_a_table(bench, tmp_path):
    write(tmp_path / "mdb/annotations/class/Rock_class.txt", "1.0 KD; 2.0 SD")
    write_audio(tmp_path / "mdb/audio/drum_only/Rock_Drum.wav", noise(0))
    write_audio(tmp_path / "mdb/audio/full_mix/Rock_MIX.wav", noise(0))
    words = ("run", "method=transdrums", "dataset=mdb_drums", "dataset.root=mdb", *QUICK)
    ids = [bench(*words, f"dataset.mix={mix}").record["run_id"] for mix in ("drum_only", "full_mix")]
    assert len(standings.boards([results.read_result(folder) for folder in results.stored_folders()])) == 2
    assert "dataset.mix" in bench("compare", *ids).err


@pytest.mark.slow
@pytest.mark.programs
@pytest.mark.parametrize("method", METHODS, ids=lambda entry: entry.name)
def test_every_method_and_dataset_pair_that_cannot_run_says_why(bench, tmp_path, monkeypatch, method):
    """Without data, only `demo` can run. Each task's tests run its methods on that."""
    monkeypatch.setenv("BENCH_DATA", str(tmp_path / "nothing"))
    datasets = registry.entries("dataset")
    own = {entry.name for entry in datasets if entry.task == method.task}
    assert {"demo", "folder"} <= own
    foreign = min({entry.name for entry in datasets} - own)
    for name in sorted(own - {"demo"} | {foreign}):
        root = [f"dataset.root={tmp_path / 'nothing'}"] * (name == "mma")  # Else the system's is found.
        run = bench("run", f"method={method.name}", f"dataset={name}", *root, *QUICK)
        assert run.status == 2, name
        assert any(
            cause in run.err
            for cause in (
                "nothing",
                "dataset.root",
                "dataset.id",
                " is for ",
                "unavailable",
                "needs audio",
                "MMA is not installed",
            )
        ), run.err
