"""Runs that lose nothing: failing items, dying workers, kills, damaged caches and full disks."""

import errno
import os
import resource
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from bench import results
from bench.cache import digests
from bench.media import audio
from tests.sample_files import QUICK, errors, write, write_plugin, write_songs

BENCH = Path(sys.executable).with_name("bench")
DATA = ("dataset=folder", "dataset.root=songs")
IN_A_WORKER = ("jobs=1", "tracking=false", "--json")
SHARES_OF_C = [0.125, 0.25, 0.375, 0.5]


@pytest.fixture(autouse=True)
def songs(tmp_path, cold_cache, monkeypatch):
    write_plugin(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    yield write_songs(tmp_path / "songs")
    sys.modules.pop("fragile_methods", None)


@pytest.fixture(autouse=True)
def no_pictures(monkeypatch):
    """They would take most of these tests' time."""
    monkeypatch.setattr("bench.running.saving._PLOTTED_ITEMS", 0)


def roots(run):
    return [item.get("metrics", {}).get("root") for item in run.record["items"]]


def calls(songs, stage="predict"):
    return (songs / f"{stage}.log").read_text().split()


def wait_until(condition):
    deadline = time.monotonic() + 240
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def is_running(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.slow
def test_an_exception_an_exit_and_a_dead_worker_each_cost_one_item(bench, songs):
    for number, order in enumerate(["die", "raise", "exit"]):
        write(songs / f"song{number}.predict", order)
    run = bench("run", "method=fragile", *DATA, *IN_A_WORKER)
    assert (run.status, run.record["n_failed"], roots(run)[3]) == (1, 3, 0.5)
    assert run.record["metrics"]["root"] == pytest.approx(0.5 / 4)
    assert "worker process died" in errors(run)["song0"]
    assert errors(run)["song1"] == "ZeroDivisionError: too hard"
    assert all(f"counted as a miss: song{number}" in run.err for number in range(3))


def test_only_failed_items_are_tried_again(bench, songs):
    order = write(songs / "song2.predict", "raise")
    assert bench("run", "method=fragile", *DATA, *QUICK).status == 1
    order.unlink()
    run = bench("run", "method=fragile", *DATA, *QUICK)
    assert (run.status, roots(run), calls(songs)[4:]) == (0, SHARES_OF_C, ["song2"])


@pytest.mark.slow
@pytest.mark.parametrize("bad", range(3))
@pytest.mark.parametrize(
    ("suffix", "content"), [("wav", "junk"), ("lab", "0 2 Chorus"), ("prepare", "raise")]
)
def test_a_bad_item_among_three_leaves_the_others_something_to_be_fitted_on(
    bench, songs, bad, suffix, content
):
    (songs / "song3.wav").unlink()
    write(songs / f"song{bad}.{suffix}", content)
    run = bench("run", "method=learner", *DATA, *QUICK)
    assert list(errors(run)) == ([] if suffix == "prepare" else [f"song{bad}"])
    assert f"not trained on song{bad}" in run.err


def test_an_item_whose_labels_cannot_be_read_weighs_as_the_average_one(bench, songs):
    write(songs / "song0.lab", "0 3 C; 1 4 G")
    run = bench("run", "method=fragile", *DATA, *QUICK)
    assert run.record["metrics"]["root"] == pytest.approx(sum(SHARES_OF_C[1:]) / 4)
    assert "song0.lab, line 2" in errors(run)["song0"]


def test_an_oversized_file_fails_without_being_read(bench, songs, monkeypatch):
    with (songs / "song0.wav").open("ab") as stream:
        stream.truncate(audio.MAX_AUDIO_BYTES + 1)
    hash_file = digests._hash_file
    monkeypatch.setattr(
        digests, "_hash_file", lambda path: hash_file(path) if path.stem != "song0" else 1 / 0
    )
    assert "larger than the limit" in errors(bench("run", "method=fragile", *DATA, *QUICK))["song0"]


@pytest.mark.slow
@pytest.mark.parametrize(("stop", "status"), [(signal.SIGKILL, -signal.SIGKILL), (signal.SIGINT, 130)])
def test_a_stopped_run_resumes_to_the_same_scores_without_redoing_items(bench, songs, tmp_path, stop, status):
    order, waiting = write(songs / "song2.predict", "wait"), songs / "waiting"
    process = subprocess.Popen(
        [BENCH, "run", "method=fragile", *DATA, *IN_A_WORKER],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # A background job ignores it.
    )
    try:
        wait_until(lambda: process.poll() is not None or (waiting.exists() and waiting.read_text()))
        process.send_signal(stop)
        said = process.communicate(timeout=120)[1]
    finally:
        process.kill()
    assert process.returncode == status, said
    assert "Traceback" not in said
    wait_until(lambda: not is_running(int(waiting.read_text())))
    assert results.stored_folders() == []
    order.unlink()
    resumed = bench("run", "method=fragile", *DATA, *QUICK)
    assert calls(songs) == ["song0", "song1", "song2", "song2", "song3"]
    shutil.rmtree(os.environ["BENCH_CACHE"])
    assert resumed.record["metrics"] == bench("run", "method=fragile", *DATA, *QUICK).record["metrics"]
    assert roots(resumed) == SHARES_OF_C


def test_a_run_over_a_wholly_damaged_cache_gives_the_same_scores(bench, songs, cold_cache):
    first = bench("run", "method=learner", *DATA, *QUICK)
    for path in cold_cache.rglob("*"):
        if path.is_file():
            path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    again = bench("run", "method=learner", *DATA, *QUICK)
    assert (again.status, again.record["metrics"], len(calls(songs))) == (0, first.record["metrics"], 8)


def test_a_fitted_path_survives_the_loss_of_the_predictions(bench):
    assert bench("run", "method=learner", *DATA, *QUICK).status == 0
    bench("cache", "prune", "stage=predictions")
    assert roots(bench("run", "method=learner", *DATA, *QUICK)) == SHARES_OF_C


def test_a_disk_that_fills_during_an_item_ends_the_run_and_is_no_miss(bench, songs):
    order = write(songs / "song2.predict", "disk")
    run = bench("run", "method=fragile", *DATA, *QUICK)
    assert (run.status, run.out, results.stored_folders()) == (2, "", [])
    assert "The disk is full" in run.err
    order.unlink()
    assert roots(bench("run", "method=fragile", *DATA, *QUICK)) == SHARES_OF_C
    assert calls(songs)[3:] == ["song2", "song3"]


def test_a_disk_that_fills_while_scores_are_saved_leaves_nothing(bench, home, monkeypatch):
    def no_room(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("bench.results.Result.write_json", no_room)
    run = bench("score", "task=chords", "reference=songs", "estimate=songs")
    assert (run.status, list((home / "results").iterdir())) == (2, [])
    assert "The disk is full" in run.err


@pytest.mark.slow
def test_writes_that_the_system_cuts_off_leave_no_half_written_file(bench, home, cold_cache, tmp_path):
    bench("run", "method=fragile", *DATA, *QUICK)
    (kept,) = results.stored_folders()
    cut_off = subprocess.run(
        [BENCH, "run", "method=fragile", *DATA, *QUICK],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)),
    )
    assert (cut_off.returncode, cut_off.stdout) == (2, "")
    assert "The disk is full" in cut_off.stderr
    assert list((home / "results").iterdir()) == [kept]
    assert not list(cold_cache.rglob(".partial*"))


@pytest.mark.parametrize(
    ("word", "meant"),
    [
        ("method=hpss_tunning", "hpss_tuning"),
        ("dataset=beetles", "beatles"),
        ("method.tuning_candidate=3", "method.tuning_candidates"),
        ("dataset.detuen=3", "dataset.detune"),
        ("limt=1", "limit"),
    ],
)
def test_a_misspelling_is_an_error_with_a_suggestion(bench, word, meant):
    run = bench("run", word)
    assert run.status == 2
    assert f"Did you mean '{meant}'?" in run.err
