"""Drum names as people type them, and the drum readers on seeded random files."""

import random

import numpy as np
import pytest

from bench.errors import InputError
from bench.journal import journalled
from bench.tasks.drums import TASK
from bench.tasks.drums.onsets.files import read_onsets
from bench.tasks.drums.onsets.names import drum_named
from bench.tasks.drums.patterns.files import read_bars, write_bars
from bench.tasks.drums.sequences import by_appearance
from bench.tasks.drums.types import Patterns

SPELLINGS = (
    ("kick", "Bass Drum", "KICK DRUM", "Acoustic Bass Drum", "BassDrum", "kick_2", "BD", "KD", "35", "36"),
    ("snare", "Snare Drum", "Electric Snare", "\uff33\uff24", "SDG", "38", "40"),
    ("hihat", "Hi Hat", "Closed Hi-Hat", "OpenHiHat", "hi_hat", "Hats", "Pedal Hi-hat", "PHH", "42", "46"),
)
ENCODINGS = ("utf-8", "utf-8-sig", "utf-16")


@pytest.mark.parametrize("drum", range(3))
def test_each_spelling_names_its_drum(drum):
    assert {name: drum_named(name) for name in SPELLINGS[drum]} == dict.fromkeys(SPELLINGS[drum], drum)


def test_other_instruments_name_none():
    names = ("Hi Tom", "Electric Bass", "Snare Side Stick", "kick+snare", "that", "CY", "37", "49", "0", "")
    assert {name: drum_named(name) for name in names} == dict.fromkeys(names)


@pytest.mark.parametrize("seed", range(60))
def test_onsets_read_the_same_in_any_layout(tmp_path, seed):
    rng = random.Random(seed)
    onsets = sorted({(rng.randrange(1, 60_000) / 1000, rng.randrange(3)) for _ in range(rng.randint(2, 20))})
    separator, has_end, has_velocity = rng.choice(",;\t "), rng.random() < 0.5, rng.random() < 0.3
    length = rng.choice((0, 0.1))
    rows = [
        [
            f"{time:.3f}",
            *[f"{time + length:.3f}"] * has_end,
            rng.choice(SPELLINGS[drum]),
            *["96"] * has_velocity,
        ]
        for time, drum in rng.sample(onsets, len(onsets))
    ]
    if rng.random() < 0.5 and not (separator == " " and has_velocity):
        rows.insert(
            0, ["Time", *["End"] * has_end, rng.choice(("Drum", "label")), *["Velocity"] * has_velocity]
        )
    text = rng.choice(("\n", "\r\n")).join(separator.join(row) for row in rows)
    (path := tmp_path / "a.txt").write_bytes(text.encode(rng.choice(ENCODINGS)))
    read = read_onsets(path)
    assert list(zip(read.times.tolist(), read.drums.tolist(), strict=True)) == onsets, text


def test_a_key_and_a_velocity_are_not_taken_for_an_end_and_a_name(tmp_path):
    (tmp_path / "a.txt").write_text("35.5 36 42\n36.0 38 100\n36.5 41 36\n")
    with journalled() as journal:
        assert read_onsets(tmp_path / "a.txt").drums.tolist() == [0, 1]
    assert journal.notes == ["onsets not scored: 41"]


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("header", ["Maps To", "MapsTo", "maps-to", "MAPS_TO"])
def test_maps_to_may_be_spelt_freely(tmp_path, header, separator):
    (tmp_path / "a.csv").write_text(f"Pattern,{header}\nverse 1,x\nroll,y\n".replace(",", separator))
    assert TASK.read_prediction(tmp_path / "a.csv").targets == {"verse 1": "x", "roll": "y"}


@pytest.mark.parametrize("seed", range(20))
def test_written_bars_read_back_the_same(tmp_path, seed):
    rng = np.random.default_rng(seed)
    labels = by_appearance(rng.integers(5, size=rng.integers(2, 30)))
    names = rng.permutation(["verse 1", "a,b", 'the "big" one', "間奏", "7", "x;y"])[: labels.max() + 1]
    edges = np.cumsum(rng.uniform(0.5, 3, len(labels) + 1)).round(6)
    intervals = np.column_stack([edges[:-1], edges[1:]]) if seed % 3 else None
    written = Patterns(labels, rng.random(len(names)) < 0.5, intervals, tuple(names.tolist()))
    write_bars(written, path := tmp_path / ("a.csv", "a.tsv")[seed % 2])
    np.testing.assert_equal(vars(read_bars(path)), vars(written))


@pytest.mark.parametrize("seed", range(4))
def test_a_damaged_file_is_read_or_refused_by_name(tmp_path, seed):
    rng, path = random.Random(seed), tmp_path / "damaged.csv"
    files = (
        "time,drum\n0.5,kick\n1.0,Hi Hat\n",
        "0.5\t0.5\t36\n1.0\t1.0\t42\n",
        "song,pattern,fill,start,end,maps_to\nbase,a,0,0,2,x\nbase,b,1,2,4,x\nsource,x,0,0,2,\n",
        "pattern,fill\na,0\nb,1\n",
    )
    refused = 0
    for _ in range(40):
        text = files[seed]
        for _ in range(rng.randint(1, 3)):
            at, junk = (
                rng.randrange(len(text)),
                rng.choice(("", ",", "\n", '"', "-", "nan", "1e999", " ", "\t")),
            )
            text = text[:at] + junk + text[at + rng.randint(0, 5) :]
        path.write_text(text)
        for reader in (read_bars, TASK.read_reference, TASK.read_prediction):
            try:
                assert np.isfinite(getattr(reader(path), "times", 0)).all(), text
            except InputError as error:
                assert path.name in str(error), text
                refused += 1
    assert 0 < refused < 120
