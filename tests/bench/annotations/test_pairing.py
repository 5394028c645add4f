from pathlib import Path

import pytest

from bench.annotations.pairing import find_files, pair
from bench.journal import journalled
from tests.sample_files import write


def paired(left, right):
    pairing = pair(left, {name: Path(name) for name in right})
    return {name: str(path) for name, path in pairing.pairs.items()}, pairing


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("01 Misery", "extra/02_-_Misery"),
        ("audio/Cafe\u0301 Noir", "labels/cafe_noir"),
        ("song 1", "Song_001.chords"),
        ("song", "song.wav"),
        ("1-02 Baby It's You (2009 Remaster)", "CD1_-_02_-_Baby_Its_You"),
        ("The Band - Rock & Roll", "03 Rock and Roll"),
        ("曲名", "01_曲名"),
    ],
)
def test_two_spellings_of_one_name_pair(left, right):
    assert paired([left, "other"], [right, "else"])[0] == {left: right}


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (["take 1"], ["take 2"]),
        (["01"], ["02"]),
        (["1-11"], ["11-1"]),
        (["Song (Reprise)"], ["Song"]),
        (["Waltz in C"], ["Waltz in C#"]),
        (["Ann - Intro"], ["Bo - Intro"]),
        (["かき"], ["がき"]),
        (["red/intro", "blue/x"], ["blue/intro"]),
    ],
)
def test_different_names_do_not_pair(left, right):
    assert paired(left, right)[0] == {}


def test_folders_choose_among_files_of_one_name():
    pairs, _ = paired(["audio/Red/01", "audio/Blue/01"], ["labels/01_-_Blue/01", "labels/02_-_Red/01"])
    assert pairs == {"audio/Red/01": "labels/02_-_Red/01", "audio/Blue/01": "labels/01_-_Blue/01"}


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (["01 Misery"], ["02 Misery", "03 Misery"]),
        (["01 Misery", "03 Misery"], ["02 Misery"]),
        (["mono/Misery", "stereo/Misery"], ["Misery"]),
    ],
)
def test_an_ambiguous_match_is_reported_with_its_rivals(left, right):
    pairs, pairing = paired(left, right)
    assert (pairs, pairing.ambiguous) == ({}, set(left))
    assert all(name in pairing.unpaired[left[0]] for name in [*left[1:], *right])


def test_leftovers_of_a_numbered_series_are_not_paired():
    assert paired(["1 take", "2 take"], ["1 take", "3 take"])[0] == {"1 take": "1 take"}


def test_finding_follows_links_and_skips_what_is_no_data(tmp_path):
    for name in ("a.LAB", "a.txt", "._a.lab", "README.txt", "__MACOSX/b.lab", ".git/c.lab", "../far/d.lab"):
        write(tmp_path / "root" / name, "")
    (tmp_path / "root" / "linked").symlink_to(tmp_path / "far")
    (tmp_path / "far" / "loop").symlink_to(tmp_path / "root")
    with journalled() as journal:
        found = find_files(tmp_path / "root", (".lab", ".txt"))
    assert {name: path.name for name, path in found.items()} == {"a": "a.LAB", "linked/d": "d.lab"}
    assert journal.notes == ["passed over for a file of the same name: a.txt (for .LAB)"]
