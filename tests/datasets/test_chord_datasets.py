import json

import numpy as np
import pytest

from bench.datasets.chords.beatles_rendered import BeatlesRendered
from bench.datasets.chords.billboard import Billboard, read_chroma
from bench.datasets.chords.demo import DemoChords
from bench.datasets.chords.rwc_popular import RwcPopularRendered
from bench.journal import journalled
from tests.sample_files import write


@pytest.mark.slow
def test_detuning_reaches_test_songs_only():
    dataset = DemoChords(size=6, detune=50)
    for fold in dataset.split(2, seed=0):
        assert not any("detune_cents" in item.tags for item in fold.train)
        assert all(0 < abs(item.tags["detune_cents"]) <= 50 for item in fold.test)
        assert not {item.id for item in fold.train} & {item.id for item in fold.test}
    tested, trained = dataset.load(dataset.items()[0]), dataset.load(dataset.training_items()[0])
    assert tested.input != trained.input
    assert tested.reference.rows() == trained.reference.rows()


def test_beatles_ids_are_mirdatas_and_folds_keep_albums_whole(real_data):
    index = json.loads((real_data("mirdata_indexes") / "beatles_index_1.2.json").read_text())["tracks"]
    dataset = BeatlesRendered(root=real_data("beatles"))
    found = {item.id: str(item.source.chords.relative_to(dataset.root)) for item in dataset.items()}
    assert found == {name: files["chords"][0] for name, files in index.items()}
    for fold in dataset.split(2, seed=0):
        assert not {item.id[:2] for item in fold.train} & {item.id[:2] for item in fold.test}


def test_rwc_folds_keep_singers_apart(real_data):
    for fold in RwcPopularRendered(root=real_data("rwc")).split(2, seed=0):
        assert len(fold.test) == 40
        assert not {item.source.artist for item in fold.train} & {item.source.artist for item in fold.test}


def test_billboards_backward_rows_are_left_unscored(real_data):
    dataset = Billboard(root=real_data("billboard"))
    with journalled() as journal:
        chords = dataset.load(next(item for item in dataset.items() if item.id == "0974")).reference
    assert chords.at(np.array([140.0, 150.0, 169.0])).tolist() == ["C:maj", "X", "F:min"]
    assert "backwards" in journal.notes[0]


@pytest.mark.parametrize(("separator", "encoding"), [(",", "utf-8"), (";", "utf-16")])
def test_published_chroma_starts_at_a_however_it_was_saved(tmp_path, separator, encoding):
    rows = [
        [name, time, 1, *[0] * 11, *[0] * 3, 2, *[0] * 8]
        for name, time in (("a.wav", 0.0), ("", 0.5), ("", 1.0))
    ]
    (tmp_path / "chroma.csv").write_text("\n".join(separator.join(map(str, row)) for row in rows), encoding)
    chroma = read_chroma(tmp_path / "chroma.csv")
    assert (chroma.hop, chroma.bass[:, 9].tolist(), chroma.treble[:, 0].tolist()) == (0.5, [1] * 3, [2] * 3)


def test_billboard_keeps_an_artist_whole_however_the_header_is_written(tmp_path):
    headers = [
        [("Wendy", "The Beatles"), ("Help", "The Beatles' "), ("Rain", "beatles, the")],
        [("Chicago", "25 or 6 to 4"), ("Along", "Chicago")],
        [("Higher", "Ike & Tina Turner"), ("Private", "Tina Turner")],
        [("Midnight", "Gladys Knight & The Band")],
        [("Weight", "The Band")],
        [("Untold", "")],
    ]
    for number, songs in enumerate(headers):
        for place, (title, artist) in enumerate(songs):
            for name in ("bothchroma.csv", "full.lab", "salami_chords.txt"):
                write(
                    tmp_path / f"{number}{place}" / name,
                    f"# title: {title}; # artist: {artist}; # metre: 4/4",
                )
    with journalled() as journal:
        items = Billboard(tmp_path).items()
    assert (
        len({item.group for item in items})
        == len({(item.id[0], item.group) for item in items})
        == len(headers)
    )
    assert journal.notes == ["no artist is known for 50, so songs of one artist may be in different folds"]
