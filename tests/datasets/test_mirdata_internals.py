"""What datasets/mirdata_tracks.py assumes of mirdata. If a test here fails, mirdata has changed."""

import pytest

from bench.datasets.downloads import open_mirdata
from bench.datasets.mirdata_tracks import annotation_file, licence_of, set_index

TRACK = {
    "audio": ["a.wav", ""],
    "chords": ["a.lab", ""],
    "keys": [None, None],
    "sections": ["absent.lab", ""],
}


@pytest.fixture
def queen(tmp_path):
    return open_mirdata("queen", tmp_path)


def test_the_licence_is_the_one_that_mirdata_prints(queen, capsys):
    queen.license()
    assert f"== License ==========\n{licence_of(queen)}\n" in capsys.readouterr().out
    assert licence_of(queen)


def test_mirdata_uses_the_index_that_it_is_given(queen, tmp_path):
    set_index(queen, {"tracks": {"a": TRACK}})
    assert queen.track_ids == ["a"]
    assert queen.track("a").audio_path == str(tmp_path / "a.wav")


def test_an_annotation_has_a_file_only_if_it_is_in_the_index_and_on_disk(queen, tmp_path):
    set_index(queen, {"tracks": {"a": TRACK}})
    (tmp_path / "a.lab").touch()
    track = queen.track("a")
    assert annotation_file(track, "chords") == tmp_path / "a.lab"
    assert annotation_file(track, "keys") is None
    assert annotation_file(track, "sections") is None
    assert annotation_file(track, "not_in_the_index") is None
