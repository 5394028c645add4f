import json

import pytest

from bench.datasets.corpora import rwc
from bench.errors import InputError


def touch(root, paths):
    for path in paths:
        (root / path).parent.mkdir(parents=True, exist_ok=True)
        (root / path).touch()


def test_the_old_layout_is_numbered_as_in_mirdatas_index(real_data, tmp_path):
    tracks = json.loads((real_data("mirdata_indexes") / "rwc_popular_index_1.0.json").read_text())["tracks"]
    touch(tmp_path, [files[kind][0] for files in tracks.values() for kind in ("audio", "beats", "chords")])
    found = {
        f"RM-P{piece.number:03}": [
            str(path.relative_to(tmp_path)) for path in (piece.audio, piece.beats, piece.chords)
        ]
        for piece in rwc.find_pieces(tmp_path)
    }
    assert found == {
        name: [files[k][0] for k in ("audio", "beats", "chords")] for name, files in tracks.items()
    }


@pytest.mark.parametrize(
    "metadata",
    [
        "\ufeffCollID;PieceNo;Title;Artist\nP;2;Song;Singer\nC;2;Sonata;Pianist\n",
        "RWC pieces\n\nCollID,PieceNo,Title,Artist\nP,2.0,Song,Singer\n",
        "RWCID;CollID;PieceNo;Title;Artist\nRWC_P002;P;2;Song;Singer\nRWC_C002;C;2;Sonata;Pianist\n",
    ],
)
def test_each_release_of_the_metadata_gives_the_artist(tmp_path, metadata):
    touch(tmp_path, ["RWC-P/RWC_P002.FLAC", "RWC-P/._RWC_P003.wav"])
    (tmp_path / "metadata.csv").write_text(metadata, "utf-8")
    assert [(piece.id, piece.group) for piece in rwc.find_pieces(tmp_path)] == [("RWC_P002", "rwc/Singer")]


def test_missing_audio_is_named_with_its_place(tmp_path):
    touch(tmp_path, ["01_annotations_preprocessed/chords/RWC-P/RWC_P001.csv"])
    with pytest.raises(InputError, match=r"audio as in RWC-P/RWC_P001\.wav"):
        rwc.require(tmp_path, "P", "audio", "chords")


def test_aist_beats_equal_mirdatas(tmp_path):
    from mirdata.datasets import rwc_classical

    ticks = [-1, 96, 144, 384, 48, 96, 144, 384, 48, 384, 48]
    path = tmp_path / "RM-P001.BEAT.TXT"
    path.write_text("".join(f"{50 * i}\t{50 * i}\t{tick}\n" for i, tick in enumerate(ticks)))
    ours, theirs = rwc.read_piece_beats(path), rwc_classical.load_beats(str(path))
    assert ours.times.tolist() == theirs.times.tolist()
    assert ours.positions.tolist() == theirs.positions.tolist()
