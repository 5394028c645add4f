import shutil

import pytest

from bench.datasets.chords.folder import ChordFolder
from bench.datasets.folder import paired_items
from bench.journal import journalled
from tests.sample_files import QUICK, REF, noise, write, write_audio, write_songs


def test_subfolders_are_groups_and_so_are_copies(tmp_path):
    for seed, name in enumerate(["red/a", "red/b", "blue/a", "green/c"]):
        write_audio(tmp_path / "audio" / f"{name}.wav", noise(seed))
        write(tmp_path / "labels" / f"{name}.lab", REF)
    shutil.copy(tmp_path / "audio/blue/a.wav", tmp_path / "audio/green/c.wav")
    with journalled() as journal:
        items = paired_items(tmp_path, (".lab",))
    groups = {item.id: item.group for item in items}
    assert groups["red/a"] == groups["red/b"] != groups["blue/a"] == groups["green/c"]
    assert all(item.source.labels == tmp_path / "labels" / f"{item.id}.lab" for item in items)
    assert journal.notes == ["copies of the same audio, kept in one fold: green/c of blue/a"]


@pytest.mark.slow
def test_the_last_onset_lasts_as_long_as_the_audio_and_test_songs_can_be_detuned(tmp_path):
    write(write_songs(tmp_path, 1) / "song0.lab", "0 C; 1 G")
    dataset = ChordFolder(root=tmp_path, detune=50)
    (item,) = dataset.items()
    assert 0 < abs(item.tags["detune_cents"]) <= 50
    assert dataset.load(item).reference.rows() == [(0, 1, "C"), (1, 4, "G")]


def test_data_check_names_what_fails_and_what_is_odd(bench, tmp_path):
    songs = write_songs(tmp_path / "songs")
    write(songs / "song0.wav", "junk")
    write(songs / "song1.lab", "0 20 C; 20 40 G")
    (songs / "song2.lab").unlink()
    check = bench("data", "check", "dataset=folder", "task=chords", "dataset.root=songs", "--json")
    assert (check.status, check.record["n_items"], list(check.record["failed"])) == (1, 3, ["song0"])
    assert check.record["warnings"] == [
        "left out, with no labels: song2 (1 of 4 audio files)",
        "song1: chords are labelled past the end of the audio. Are the files of one recording?",
    ]


@pytest.mark.slow
def test_data_check_leaves_out_the_tasks_that_a_folder_is_not_for(bench, tmp_path):
    write_audio(tmp_path / "songs" / "a.wav", noise(0))
    write(tmp_path / "songs" / "a.csv", "start,end,genre; 0,2,pop; 2,4,rock")
    check = bench("data", "check", "dataset=folder", "dataset.root=songs", "--json")
    assert (check.status, check.record["task"]) == (0, "boundaries")


@pytest.mark.parametrize(
    ("files", "words", "cause"),
    [
        ([], [], "needs dataset.root=PATH"),
        ([], ["dataset.root=songs"], "no folder at"),
        (["a.lab"], ["dataset.root=songs"], "holds no audio"),
        (["a.wav", "b.lab"], ["dataset.root=songs"], "Name them alike, as a.wav and a.lab"),
    ],
)
def test_a_folder_that_cannot_run_says_why(bench, tmp_path, files, words, cause):
    for name in files:
        write(tmp_path / "songs" / name, "")
    run = bench("run", "method=chord_majority", "dataset=folder", *words, *QUICK)
    assert run.status == 2
    assert cause in run.err
