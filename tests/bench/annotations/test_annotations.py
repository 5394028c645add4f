import contextlib
import json

import mir_eval
import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from bench.annotations import text
from bench.annotations.beats import read_beats
from bench.annotations.chords import read_chords
from bench.annotations.rows import MAX_ROWS, parse_number
from bench.annotations.segments import read_segments, write_segments
from bench.annotations.tables import read_records, read_rows, read_timed_rows
from bench.errors import InputError
from bench.journal import Journal, journalled, summarise

seeded = settings(
    derandomize=True, database=None, deadline=None, max_examples=200, suppress_health_check=list(HealthCheck)
)
CLEAN = [(0.0, 2.5, "C"), (2.5, 4.0, "G")]


@pytest.fixture
def saved(tmp_path):
    def save(content, name="song.csv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return save


def spans(path, **options):
    return [(s.start, s.end, s.label) for s in read_segments(path, "segment", **options)]


def jams(*annotations):
    return json.dumps({"annotations": [{"namespace": name, "data": data} for name, data in annotations]})


ORDINARY = {
    "spaces and tabs mixed": "0.0 2.5\tC\n2.5\t4.0  G",
    "padded fields": "0.0 \t 2.5 \t C \n2.5 \t 4.0 \t G ",
    "decimal commas and spaces": "0 2,5 C\n2,5 4 G",
    "decimal commas in quotes": '"0,0","2,5",C\n"2,5","4,0",G',
    "a title that reads like a header": "From Me to You\n0 2.5 C\n2.5 4 G",
    "a numbered title": "01 Misery\n\n0 2.5 C\n2.5 4 G",
    "a header in German under details": "Song;Misery\nBPM;120\n\nAnfang;Ende;Akkord\n0;2,5;C\n2,5;4;G",
    "a header of several words": "Start Time (s)  End Time (s)  Chord\n0 2.5 C\n2.5 4 G",
    "columns reversed": "label,end,start\nC,2.5,0\nG,4,2.5",
    "an index column": ",start,end,label\n0,0,2.5,C\n1,2.5,4,G",
    "a confidence": "0 2.5 C 0.9\n2.5 4 G 0.8",
    "a column of remarks": "0,2.5,C,\n2.5,4,G,unsure",
    "units below the header": "start,end,label\ns,s,-\n0,2.5,C\n2.5,4,G",
    "milliseconds": "start_ms;end_ms;chord\n0;2500;C\n2500;4000;G",
    "minutes and seconds": "0:00 0:02.5 C\n0:02.5 00:00:04 G",
    "Excel's separator line": "sep=;\n0;2,5;C\n2,5;4;G\n;;\n;;",
    "Excel from cell B2": ";;;\n;0;2,5;C\n;2,5;4;G",
    "Sonic Visualiser regions": "TIME,VALUE,DURATION,LABEL\n0,1,2.5,C\n2.5,2,1.5,G",
    "Audacity with frequencies": "0\t2.5\tC\n\\\t20\t400\n2.5\t4\tG",
    "Audacity point labels": "0\t0\tC\n2.5\t2.5\tG\n4\t4\tend",
    "onsets": "0.0,C\n2.5,G\n4.0,End",
    "onsets closed by a bare time": "0 C\n2.5 G\n4",
    "numpy's header": "# time duration label\n0.0e+00 2.5e+00 C\n2.5e+00 1.5e+00 G",
    "comments and a code fence": "```\n# by ear\n0 2.5 C\n# bridge\n2.5 4 G\n```",
    "full-width digits": "０,２．５,C\n2.5,4,G",
}


@pytest.mark.parametrize("kind", ORDINARY)
def test_an_ordinary_file_reads_as_a_clean_one(saved, kind):
    assert spans(saved(ORDINARY[kind])) == CLEAN


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("0 2.5 C\n2 4 G", 2, "overlaps line 1 by 0.5 s"),
        ("0 2 C\n\n3 2.5 G", 3, "before it starts"),
        ("0 2 C\n2 2 G\n4 2 F", 3, "add the header: start, duration, label"),
        ("0,5,2,0,C\n2,0,4,0,G", 1, "both decimals and columns"),
        ("0.0,1,2.0,C\n2.0,1,2.0,G", 1, "Add a header"),
        ("30,5\n61,25", 1, "decimal comma, or two columns"),
        ("2.5\tA\n1,006\tB", 2, "thousands or decimals"),
        ("n/a,2,C\n2,4,G", 1, "found 'n/a'"),
        ("#VALUE!,2,C\n2,4,G", 1, "found '#VALUE!'"),
        ("time,label\n,A\n2,B", 2, "found nothing"),
        ("0 2 C\n2 nan G", 2, "found 'nan'"),
        ("0 2 C\n2 G\n4 6 F", 2, "found 'G'"),
        ('0,2,"C\n2,4,G\n4,6,F"', 1, "not closed"),
        ("start,end,label\n0,2,Verse, slow", 2, "more cells than the header"),
        ("FRAME,LABEL\n0,C", 1, "frames or samples"),
        ("0 88200 C\n88200 176400 G", 1, "limit of 24 hours"),
        ("-3 2 C", 1, "below zero"),
        ("1 1 A\n5 5 B\n7 9 C", 3, "most rows mark a point"),
        ("Dear diary", 1, "no row starts with a time"),
        ("0 2 " + "C" * 200_000, 1, "longer than the limit"),
        ("0 2 C\n2 4 G".encode("utf-16")[:-1], 2, "cut short"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_ambiguous_or_broken_file_is_refused_with_file_line_and_cause(saved, content, line, cause):
    path = saved(content)
    with pytest.raises(InputError) as refusal:
        spans(path)
    assert str(refusal.value).startswith(f"{path}, line {line}: ")
    assert cause in str(refusal.value)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"PK\x03\x04\x14", "Save it as CSV"),
        (b"{\\rtf1 0 2 C}", "rich text"),
        (bytes(500), "not text"),
        (np.random.default_rng(0).bytes(5000), "not text"),
        (b"\n" * (MAX_ROWS + 1), "more rows than the limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_table_is_named(saved, content, cause):
    with pytest.raises(InputError, match=cause):
        spans(saved(content))


def test_an_oversized_file_is_refused_unread(saved):
    path = saved("")
    with path.open("wb") as stream:
        stream.truncate(text.MAX_TEXT_BYTES + 1)
    with pytest.raises(InputError, match="larger than the limit"):
        spans(path)


def test_repairs_are_counted_and_add_up_over_items(saved):
    with journalled() as journal:
        found = spans(saved("2.5 4 G\n-0.02 2.504 C\n2.5 4 G\n1 1 F\n4 3.98 N"))
    assert found == CLEAN
    assert {kind: count for (_, kind), count in journal.repairs.items()} == {
        "time below zero (set to zero)": 1,
        "row of zero length (dropped)": 2,
        "row out of order (sorted)": 1,
        "repeated row (dropped)": 1,
        "overlap of at most 10 ms (trimmed)": 1,
    }
    items = [journal, Journal(), Journal(repairs={("", "row of zero length (dropped)"): 3})]
    assert "repaired 5 x row of zero length (dropped) (2 of 3 items)" in summarise(items)


@pytest.mark.parametrize(
    ("label", "encoding"),
    [
        ("Música café", "latin-1"),
        ("Größe", "cp1252"),
        ("サビ前のブレイク", "cp932"),
        ("Русский романс", "cp1251"),
        ("中国传统音乐", "gbk"),
        ("한국 전통 음악", "cp949"),
    ],
)
def test_a_code_page_is_guessed_and_the_guess_is_noted(saved, label, encoding):
    with journalled() as journal:
        assert spans(saved(f"0,2,{label}\n".encode(encoding))) == [(0, 2, label)]
    assert "not UTF-8" in journal.notes[0]


def test_the_last_onset_ends_with_the_audio_or_stays_open(saved):
    path = saved("0 C\n2.5 G")
    assert spans(path, end=4.0) == CLEAN
    assert read_chords(path).is_open
    assert read_chords(path).until(4.0).rows() == CLEAN
    assert read_chords(saved("0 C\n2.5 G\n4 N")).rows() == CLEAN


@pytest.mark.parametrize(
    ("name", "content", "cells"),
    [
        ("times.txt", "30,5\n61,25", [("30,5",), ("61,25",)]),
        ("times.csv", "time\n30,5\n61,25", [("30,5",), ("61,25",)]),
        ("times.csv", "30,05\n61", [("30,05",), ("61",)]),
        ("spans.csv", "0,30\n30,60", [("0", "30"), ("30", "60")]),
        ("beats.csv", "0,1\n1,2\n2,1", [("0", "1"), ("1", "2"), ("2", "1")]),
    ],
)
def test_a_lone_comma_is_a_decimal_mark_or_a_separator_by_the_evidence(saved, name, content, cells):
    assert [row.cells for row in read_timed_rows(saved(content, name))] == cells


@pytest.mark.parametrize(
    ("cell", "number"),
    [("1,234.5", 1234.5), ("1.234,5", 1234.5), ("1\xa0234,5", 1234.5), ("1:02:03", 3723), (",5", 0.5)]
    + [(cell, None) for cell in ("1_0", "inf", "1e999", "2.612.267", "80s", "")],
)
def test_numbers(cell, number):
    assert parse_number(cell) == number


@pytest.mark.parametrize(
    "content",
    [
        "file,style\n01 a.wav,Bossa Nova\nb.wav,8 Beat",
        "01 a.wav;Bossa Nova\nb.wav;8 Beat",
        "My songs\n01 a.wav,Bossa Nova\nb.wav,8 Beat",
        'Songs\n\n Style \tNote\tFILE\nBossa\xa0Nova\t"two\nlines"\t01 a.wav\n8 Beat\t\tb.wav\nTotal\t\t2',
        'file style\n"01 a.wav" Bossa Nova\nb.wav 8 Beat',
    ],
)
def test_records_in_any_layout(saved, content):
    rows = read_records(saved(content), ["file", "style"], ["tempo"])
    assert [row.cells for row in rows] == [("01 a.wav", "Bossa Nova", ""), ("b.wav", "8 Beat", "")]


def test_a_list_of_names_is_not_cut_at_its_spaces(saved):
    for name, content in (("a.csv", "Waltz 2\nMarch 6"), ("a.txt", "Waltz 2\nBossa Nova")):
        rows = read_records(saved(content, name), ["style"], ["score"])
        assert [row.cells for row in rows] == [(line, "") for line in content.splitlines()]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("file,tempo\na.wav,90", "line 1: the column 'style' is missing"),
        ("a.wav\nb.wav,Waltz", "line 1: the column 'style' is missing"),
        ("file,style,Style\na.wav,A,B", "line 1: two columns"),
        ("file,style\na.wav,Rock, slow", "line 2: the row has more than 2 cells"),
    ],
)
def test_broken_records_are_refused(saved, content, cause):
    with pytest.raises(InputError, match=cause):
        read_records(saved(content), ["file", "style"], ["tempo"])


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.txt", "0.5 4\n1.0 1.0\n1.5 2"),
        ("a.csv", "beat;t\n4;0,5\n1;1\n2;1,5"),
        ("a.csv", '0.5,"1.4"\n1.0,"2.1"\n1.5,"2.2"'),
        ("a.txt", "0.5\t0.5\t4\n1.0\t1.0\t1\n1.5\t1.5\t2"),
        ("a.jams", jams(("beat", {"time": [0.5, 1, 1.5], "duration": [0, 0, 0], "value": [4, 1, 2]}))),
    ],
)
def test_beats(saved, name, content):
    beats = read_beats(saved(content, name))
    assert (beats.times.tolist(), beats.positions.tolist()) == ([0.5, 1, 1.5], [4, 1, 2])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{\n"annotations": [', "line 2: not valid JSON"),
        ("[" * 100_000, "not valid JSON"),
        ("[]", "no list of annotations"),
        (jams(("beat", [])), "no 'chord' annotation. Its namespaces: beat"),
        (jams(("chord", [{"time": 0, "duration": 1, "value": "C"}, {"value": "G"}])), "observation 2"),
    ],
    ids=lambda value: value[:20],
)
def test_broken_jams_is_refused(saved, content, cause):
    with pytest.raises(InputError, match=cause):
        read_chords(saved(content, "song.jams"))


def test_real_files_read_as_mir_eval_reads_them(real_data):
    paths = sorted(real_data("beatles").glob("annotations/chordlab/*/0[12]*/*.lab"))
    assert paths
    for path in paths:
        intervals, labels = mir_eval.io.load_labeled_intervals(path)
        found = spans(path)
        assert [label for *_, label in found] == labels
        assert np.allclose([span[:2] for span in found], intervals, atol=1e-5)


def test_real_jams(real_data):
    path = min(real_data("guitarset").rglob("*.jams"))
    chords = next(a["data"] for a in json.loads(path.read_text())["annotations"] if a["namespace"] == "chord")
    middles = np.array([chord["time"] + chord["duration"] / 2 for chord in chords])
    assert read_chords(path).at(middles).tolist() == [chord["value"] for chord in chords]


LABELS = ["C", "A:min(9,11)", "F#m7/A", "verse one", "Música", "a;b", 'the "drop"', "8 Beat", "=1+1"]
tables = st.lists(st.tuples(st.integers(20, 900_000), st.sampled_from(LABELS)), min_size=1, max_size=8).map(
    lambda rows: [
        (
            sum(length for length, _ in rows[:i]) / 1000,
            sum(length for length, _ in rows[: i + 1]) / 1000,
            label,
        )
        for i, (_, label) in enumerate(rows)
    ]
)


@st.composite
def resaved(draw):
    """Rows, and the bytes of a file that holds them, saved in some usual way."""
    rows = draw(tables)
    separator, mark = draw(st.sampled_from(["\t", ";", ",", ", ", "|", " "])), draw(st.sampled_from(".,"))
    quotes_all = draw(st.booleans())

    def line(cells):
        if separator == " ":
            return " ".join(cells)
        needs = [quotes_all or separator[0] in cell or '"' in cell for cell in cells]
        quoted = ['"{}"'.format(c.replace('"', '""')) if q else c for c, q in zip(cells, needs, strict=True)]
        return separator.join(quoted)

    lines = [line([f"{a:.3f}".replace(".", mark), f"{b:.3f}".replace(".", mark), c]) for a, b, c in rows]
    lines = list(draw(st.permutations(lines)))
    lines.insert(draw(st.integers(0, len(lines))), draw(st.sampled_from(["", "  ", "# a remark"])))
    header = draw(st.sampled_from([None, ["start", "end", "label"], ["Onset (s)", "Offset (s)", "Chord"]]))
    lines = draw(st.sampled_from([[], ["Chords, by ear", ""]])) + ([line(header)] if header else []) + lines
    content = draw(st.sampled_from(["\n", "\r\n", "\r"])).join(lines + draw(st.sampled_from([[], [""]])))
    encodings = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "latin-1"]
    if separator == " ":  # There, quotes only group words.
        rows = [(a, b, label.replace('"', "")) for a, b, label in rows]
    return rows, content.encode(draw(st.sampled_from(encodings)))


@pytest.mark.slow
@seeded
@given(resaved())
def test_however_rows_are_saved_they_read_the_same(saved, case):
    rows, content = case
    assert spans(saved(content)) == rows


@settings(seeded, max_examples=60)
@given(tables, st.sampled_from([".lab", ".csv", ".jams"]))
def test_what_is_written_reads_back(tmp_path, rows, suffix):
    write_segments(tmp_path / f"out{suffix}", rows, "segment")
    assert spans(tmp_path / f"out{suffix}") == rows


PIECES = [
    b"",
    *(bytes([byte]) for byte in b',;\t "\n\0#-(.\xff'),
    b"1e308",
    b"9" * 30,
    b"time",
    b"null",
    b"[]",
]
JAMS = jams(("chord", [{"time": 0, "duration": 2, "value": "C"}, {"time": 2, "duration": 1, "value": "G"}]))


@pytest.mark.slow
def test_mutated_files_give_sound_chords_or_a_message(saved):
    rng, outcomes = np.random.default_rng(0), set()
    originals = [("song.csv", content) for content in ORDINARY.values()] + [("song.jams", JAMS)] * 5
    for name, original in originals * 25:
        content = bytearray(original.encode())
        for place in rng.integers(len(content), size=rng.integers(1, 4)):
            content[place : place + rng.choice([0, 1, 9])] = PIECES[rng.integers(len(PIECES))]
        path = saved(bytes(content), name)
        for read in (read_beats, read_rows, lambda path: read_records(path, ["start"], ["end", "label"])):
            with contextlib.suppress(InputError):
                read(path)
        try:
            chords = read_chords(path)
        except InputError as error:
            assert str(path) in str(error)
            outcomes.add("refused")
        else:
            assert np.all(np.diff(chords.intervals.ravel(), prepend=0) >= 0)
            mir_eval.chord.encode_many(chords.labels)
            outcomes.add("read")
    assert outcomes == {"read", "refused"}
