"""Labels as other programs export them and as people type them."""

import csv
import json

import numpy as np
import pytest

from bench.annotations.beats import read_beats
from bench.annotations.chords import read_chords
from bench.annotations.segments import read_segments, write_segments
from bench.config.grammar import sweep_values
from bench.errors import InputError
from bench.regression.suite import SuiteEntry
from bench.tasks.boundaries.files import read_sections
from bench.tasks.parts.files import read_parts
from tests.sample_files import write


@pytest.mark.parametrize(
    "text",
    [
        " 0.000000000: C\n 2.000000000: G\n 4.000000000: N\n",
        " 0.000000000, 2.000000000: C\n 2.000000000, 2.000000000: G\n",
        '"a, b.wav",0.000000000,"C"\n,2.000000000,"G"\n,4.000000000,"N"\n',
        "Ｓｔａｒｔ，Ｅｎｄ，Ｃｈｏｒｄ\n０，２．０，Ｃ\n２，４，Ｇ\n",
    ],
)
def test_chords_of_vamp_hosts_and_in_full_width(tmp_path, text):
    assert read_chords(write(tmp_path / "a.txt", text)).rows() == [(0, 2, "C"), (2, 4, "G")]


@pytest.mark.parametrize(
    ("namespace", "labels"),
    [("chord_m21_leadsheet", ("Bb", "Eb:7", "Ab:min/b3")), ("chord", ("B:min", "E:min7", "Ab:min/b3"))],
)
def test_a_minus_is_a_flat_in_music21_alone(tmp_path, namespace, labels):
    values = ["B-", "E-7", "A-m/C-" if "m21" in namespace else "Abm/Cb"]
    data = [{"time": time, "duration": 1, "value": value} for time, value in enumerate(values)]
    path = write(tmp_path / "a.jams", json.dumps({"annotations": [{"namespace": namespace, "data": data}]}))
    assert read_chords(path).labels == labels


@pytest.mark.parametrize(
    "text",
    [
        "00:00 Alpha - One\n00:30 4 Winds - Two\n01:00 99 Steps - Three\n",
        "0:00 2 Tone\n0:30 4 Winds\n1:00 99 Steps, live\n",
        'My mix\n\n1. [00:00] One\n2. [00:30] 4 Winds\n3. [01:00] "Three"\n',
        "00:00 - 00:30 One\n00:30 - 01:00 Two\n01:00 - 01:30 Three\n",
        "1. One - 0:00\n2. Two - 0:30\n3. Three - 1:00\n",
        "0 Alpha\n30 4 Winds\n60 99 Steps\n",
        "0.0 30.0 60.0\n",
        "0,30,60\n",
        "[ 0. 30.\n 60.]\n",
    ],
)
def test_track_lists_and_times_on_one_line(tmp_path, text):
    assert read_sections(write(tmp_path / "a.txt", text)).boundaries == (30, 60)


@pytest.mark.parametrize("row", ["{} | {} | {}", "{} ; {} ; {}", "{} , {} , {}", "{} {} {}", "{} {} {} 0.9"])
def test_a_table_of_clock_times_is_no_track_list(tmp_path, row):
    (tmp_path / "a.txt").write_text(f"{row.format('0:00', '0:02', 'C')}\n{row.format('0:02', '0:04', 'G')}\n")
    assert read_chords(tmp_path / "a.txt").rows() == [(0, 2, "C"), (2, 4, "G")]


def test_lengths_after_titles_are_not_taken_for_starts(tmp_path):
    with pytest.raises(InputError, match="no row starts with a time"):
        read_sections(write(tmp_path / "a.txt", "One 3:10\nTwo 4:05\n"))


@pytest.mark.parametrize("seed", range(6))
def test_beats_on_one_line_equal_those_in_a_column(tmp_path, seed):
    times = np.random.default_rng(seed).uniform(0.3, 0.9, 5 + 9 * seed).cumsum().round(3)
    text = [" ".join, ", ".join, "\t".join, ";".join, lambda _: str(times), lambda _: repr(times.tolist())][
        seed
    ]
    assert read_beats(write(tmp_path / "a.txt", text(map(str, times)))).times.tolist() == times.tolist()


@pytest.mark.parametrize("suffix", [".csv", ".tsv"])
def test_a_formula_is_written_as_text_and_read_back(tmp_path, suffix):
    labels = ["=1+1", "+a", "-b", "@c", "'=d", "'tis", "a=b"]
    write_segments(
        path := tmp_path / f"a{suffix}", [(k, k + 1, text) for k, text in enumerate(labels)], "segment"
    )
    cells = [row[2] for row in csv.reader(path.read_text().splitlines(), delimiter=",\t"[suffix == ".tsv"])]
    assert not any(cell[0] in "=+-@" for cell in cells)
    assert [segment.label for segment in read_segments(path, "segment")] == labels


@pytest.mark.parametrize(
    ("task", "reference", "estimate"),
    [
        ("boundaries", "0 30 a\n30 60 b", "0 3000 a\n3000 6000 b"),
        ("chords", "0 2 C\n2 4 G", "0 200 C\n200 400 G"),
        ("beats", "0.5\n1\n1.5\n2", "50\n100\n150\n200"),
        ("parts", "0 1 60 a\n1 2 62 a", "0 100 60 a\n100 200 62 a"),
        ("drums", "0.5 kick\n1 snare", "50 kick\n100 snare"),
    ],
)
def test_an_estimate_in_another_unit_is_noted(bench, tmp_path, monkeypatch, task, reference, estimate):
    monkeypatch.setattr("bench.running.saving._PLOTTED_ITEMS", 0)
    write(tmp_path / "r.txt", reference)
    write(tmp_path / "e.txt", estimate)
    for name, is_noted in (("e.txt", True), ("r.txt", False)):
        notes = bench("score", f"task={task}", "reference=r.txt", f"estimate={name}", "--json").record[
            "notes"
        ]
        assert any("both are in seconds" in text for text in notes) == is_noted


@pytest.mark.parametrize(
    "text",
    [
        "onset,offset,pitch,part\n0,1,72,flute\n1,3,73,Ｆｌｕｔｅ\n",
        "# onset note duration instrument\n0\t72\t1.0\tflute\n1\t73\t2.0\tflute\n",
        "# onset, offset, pitch, part\n0 1 72 flute\n1 3 73 flute\n",
        "#pitch\tonset\toffset\tpart\n72\t0\t1\tflute\n73\t1\t3\tflute\n",
        "Voice;Start Time (s);Duration;Note\nflute;0;1;C5\nflute;1;2;Db5\n",
    ],
)
def test_tables_of_notes(tmp_path, text):
    parts = read_parts(write(tmp_path / "a.txt", text))
    assert (parts.notes.tolist(), parts.names) == ([[0, 1, 72], [1, 3, 73]], ("flute",))


def test_columns_that_cannot_be_notes_are_refused(tmp_path):
    with pytest.raises(InputError, match="Name its columns in a header"):
        read_parts(write(tmp_path / "a.txt", "0 72 1.0 64\n1 74 1.0 64\n"))


@pytest.mark.parametrize("text", ["1.10,1e3,007,TRUE,'a,b'", "choice(1.10, 1e3, 007, TRUE, 'a,b')"])
def test_swept_text_stays_as_typed(text):
    assert sweep_values("method.version", text, hint=str) == ["1.10", "1e3", "007", "TRUE", "'a,b'"]


def test_no_break_spaces_part_words(bench):
    assert SuiteEntry(run="method=a\xa0limit=2 name='x\xa0y'").run == {
        "method": "a",
        "limit": "2",
        "name": "x\xa0y",
    }
    assert (
        bench("list\xa0task=parts\xa0--json").records == bench("list", "task=parts", "--json").records != []
    )


@pytest.mark.parametrize("seed", range(12))
def test_notes_in_any_order_of_columns_and_any_dress_are_the_same(tmp_path, seed):
    rng = np.random.default_rng(seed)
    notes = [(onset / 8, onset / 8 + 0.25, int(rng.integers(40, 90)), "Flûte") for onset in range(9)]
    separator, order = rng.choice(list(",;\t ")), rng.permutation(4)
    lines = [
        separator.join(str(row[k]) for k in order) for row in [("Onset", "offset", "PITCH", "part"), *notes]
    ]
    text = rng.choice(["", "# "]) + rng.choice(["\n", "\r\n"]).join(lines)
    (tmp_path / "a.txt").write_bytes(text.encode(rng.choice(["utf-8-sig", "utf-16", "cp1252"])))
    parts = read_parts(tmp_path / "a.txt")
    assert (parts.notes.tolist(), parts.names) == ([list(row[:3]) for row in notes], ("Flûte",))
