import contextlib
import warnings
import zipfile

import numpy as np
import pytest

from bench.errors import InputError
from bench.journal import journalled
from bench.tasks.parts import TASK
from bench.tasks.parts.files import read_staves
from bench.tasks.parts.notes import Parts
from tests.scores import note, opening, score

TIE, UNTIE = '<tie type="start"/>', '<tie type="stop"/>'
DUET = [opening() + note("C5", 4), note("D5", 2) + note("E5", 2)], [opening() + note("C3", 4), note("G3", 4)]
DUET_NOTES = [[[0, 4, 72], [4, 6, 74], [6, 8, 76]], [[0, 4, 48], [4, 8, 55]]]


def metronome(content):
    return f"<direction><direction-type><metronome>{content}</metronome></direction-type></direction>"


def unit(name, dots=0):
    return f"<beat-unit>{name}</beat-unit>" + "<beat-unit-dot/>" * dots


def back(duration):
    return f"<backup><duration>{duration}</duration></backup>"


@pytest.fixture
def read(tmp_path):
    def notes(content):
        (tmp_path / "a.xml").write_bytes(content.encode() if isinstance(content, str) else content)
        return [sorted(staff.notes[:, :3].round(6).tolist()) for staff in read_staves(tmp_path / "a.xml")]

    return notes


ONE_PART = {
    "decimals": (
        opening("2.0") + note("C4", "1.0", alter="1.0") + note("E4", "3.00", alter="-1."),
        [[0, 0.5, 61], [0.5, 2, 63]],
    ),
    "quarter tones": (
        opening() + note(alter=0.5, after="<accidental>quarter-sharp</accidental>") + note("D4", alter=-1.5),
        [[0, 1, 60], [1, 2, 61]],
    ),
    "a cue takes its time": (opening() + note(before="<cue/>") + note("D4"), [[1, 2, 62]]),
    "a small note is played": (opening() + note(after='<type size="cue">quarter</type>'), [[0, 1, 60]]),
    "a dotted metronome": (
        opening(tempo=metronome(unit("quarter", 1) + "<per-minute>c. 40</per-minute>")) + note(),
        [[0, 1, 60]],
    ),
    "a range of tempos": (
        opening(tempo=metronome(unit("half") + "<per-minute>28-32</per-minute>")) + note(),
        [[0, 1, 60]],
    ),
    "what is played above what is printed": (
        opening() + metronome(unit("half") + "<per-minute>99</per-minute>") + note(),
        [[0, 1, 60]],
    ),
    "a metric modulation": (
        opening() + note() + metronome(unit("quarter") + unit("half")) + note("D4", 2),
        [[0, 1, 60], [1, 2, 62]],
    ),
    "a tempo that is offset": (
        opening()
        + '<direction><offset sound="yes">1</offset><sound tempo="120"/></direction>'
        + note(duration=3),
        [[0, 2, 60]],
    ),
    "chords, voices and grace notes": (
        opening()
        + note("C4", 2)
        + note("E4", 1, "<chord/>")
        + note("B4", 0, "<grace/>")
        + note("G4", 2)
        + back(4)
        + note("C3", 4),
        [[0, 1, 64], [0, 2, 60], [0, 4, 48], [2, 4, 67]],
    ),
    "a tie into another voice": (
        opening() + note(None, 2) + note("C4", 2, after=UNTIE) + back(4) + note("C4", 2, after=TIE),
        [[0, 4, 60]],
    ),
    "a tie that never ends": (opening() + note(after=TIE) + note(), [[0, 1, 60], [1, 2, 60]]),
    "new divisions": (
        opening() + note() + "<attributes><divisions>3</divisions></attributes>" + note("D4", 3),
        [[0, 1, 60], [1, 2, 62]],
    ),
    "linked tablature": (
        opening(more='<staves>2</staves><clef number="2"><sign>TAB</sign></clef>')
        + note("E3", 4)
        + back(4)
        + note("E3", 4, after="<staff>2</staff>"),
        [[0, 4, 52]],
    ),
    "tablature alone": (opening(more="<clef><sign>TAB</sign></clef>") + note("E3"), [[0, 1, 52]]),
    "an ossia": (
        opening(more='<staff-details number="2"><staff-type>ossia</staff-type></staff-details>')
        + note()
        + back(1)
        + note("G4", after="<staff>2</staff>"),
        [[0, 1, 60]],
    ),
}


@pytest.mark.parametrize("case", ONE_PART)
def test_what_the_standard_allows(read, case):
    bar, expected = ONE_PART[case]
    assert read(score([bar])) == [expected]


@pytest.mark.parametrize(
    "bar", ["", note(None, 1), None, '<note><rest measure="yes"/><duration>8</duration></note>']
)
def test_a_bar_that_is_short_empty_or_missing_in_one_part_shifts_nothing(read, bar):
    upper = [opening() + note("C5", 4), note("D5", 4), note("E5", 4)]
    assert read(score(upper, [opening() + note("C3", 4), bar, note("E3", 4)]))[1] == [[0, 4, 48], [8, 12, 52]]


def test_an_upbeat_is_short_in_every_part(read):
    rest = '<note><rest measure="yes"/><duration>4</duration></note>'
    assert read(score([opening() + note(), note("D4")], [opening() + rest, note("C3")])) == [
        [[0, 1, 60], [1, 2, 62]],
        [[1, 2, 48]],
    ]


def test_a_part_in_a_metre_of_its_own_keeps_its_time(read):
    quick = [opening(metre=(2, 4)) + note("C3", 2), note("D3", 2), note("E3", 2), note("F3", 2)]
    assert read(score(DUET[0], quick)) == [DUET_NOTES[0], [[0, 2, 48], [2, 4, 50], [4, 6, 52], [6, 8, 53]]]


@pytest.mark.parametrize("timewise", [False, True])
@pytest.mark.parametrize(
    ("declared", "used"),
    [
        ("Shift_JIS", "cp932"),
        ("EUC-JP", "euc-jp"),
        ("UTF-16", "utf-16"),
        ("UTF-16", "utf-8"),
        ("UTF-8", "utf-8-sig"),
    ],
)
def test_layouts_and_encodings(read, tmp_path, timewise, declared, used):
    text = score(*DUET, names=("フルート", "チェロ"), timewise=timewise)
    assert read(f'<?xml version="1.0" encoding="{declared}"?>\n{text}'.encode(used)) == DUET_NOTES
    assert read_staves(tmp_path / "a.xml")[0].name == "フルート"


def test_an_archive_without_its_listing(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.mxl", "w") as archive:
        archive.writestr("score.xml", score(*DUET))
        archive.writestr("__MACOSX/._score.xml", "")
    assert len(read_staves(tmp_path / "a.mxl")) == 2


def test_repeats_are_noted_and_a_fault_names_its_bar(read):
    with journalled() as journal:
        read(score([opening() + note() + '<barline><repeat direction="backward"/></barline>']))
    assert journal.notes == ["the score's repeats are not taken"]
    with pytest.raises(InputError, match="bar 2: its duration is 'long', not a number"):
        read(score([opening() + note(), note(duration="long")]))


@pytest.mark.parametrize("seed", range(5))
def test_damage_gives_notes_or_a_named_error(read, seed):
    rng, text = np.random.default_rng(seed), score(*([bar] for bar, _ in list(ONE_PART.values())[seed::6]))
    places = [index for index, letter in enumerate(text) if letter.isdigit()]
    outcomes = 0
    for place in rng.choice(places, 40):
        with contextlib.suppress(InputError):
            notes = np.vstack(
                [
                    np.zeros((1, 3)),
                    *read(text[:place] + rng.choice(["", "0", "-1", "x", "9e9", ".5"]) + text[place + 1 :]),
                ]
            )
            assert np.isfinite(notes).all() and (notes[:, 1] >= notes[:, 0]).all()
            outcomes += 1
    assert outcomes


def partitura_notes(path):
    import partitura

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        arrays = [
            part.note_array() for part in partitura.load_musicxml(path, validate=path.suffix != ".mxl").parts
        ]
    return [a[a["duration_quarter"] > 0] for a in arrays]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_a_written_score_is_valid_exact_for_us_and_within_a_64th_for_partitura(tmp_path, seed):
    rng = np.random.default_rng(seed)
    onsets = rng.uniform(0, 9, 60)
    notes = np.column_stack([onsets, onsets + rng.exponential(0.8, 60), rng.permutation(60) + 30])
    parts = Parts(notes, rng.integers(2, size=60), ("<a & b>", "ヴィオラ"))
    TASK.write(parts, tmp_path / "a.musicxml")
    again = TASK.read_prediction(tmp_path / "a.musicxml")
    assert (again.notes.tolist(), again.labels.tolist(), again.names) == (
        parts.notes.tolist(),
        parts.labels.tolist(),
        parts.names,
    )
    for ours, theirs in zip(parts.each(), partitura_notes(tmp_path / "a.musicxml"), strict=True):
        onsets = np.sort(theirs, order="pitch")["onset_quarter"] / 2
        assert onsets == pytest.approx(ours[ours[:, 2].argsort(), 0], abs=0.032)


def test_a_real_quartet_has_partituras_pitches(real_data):
    path = min(real_data("quartets").rglob("*.mxl"), key=lambda path: path.stat().st_size)
    for staff, theirs in zip(read_staves(path), partitura_notes(path), strict=True):
        ours = staff.notes[np.lexsort((staff.notes[:, 2], staff.notes[:, 0]))]
        assert ours[:, 2].tolist() == np.sort(theirs, order=["onset_quarter", "pitch"])["pitch"].tolist()
