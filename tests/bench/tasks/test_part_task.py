import itertools
import zipfile

import mido
import mir_eval
import numpy as np
import pretty_midi
import pytest
from matplotlib.figure import Figure

from bench.errors import InputError
from bench.journal import journalled
from bench.tasks.parts import TASK
from bench.tasks.parts.files import read_staves
from bench.tasks.parts.notes import PartInput, Parts, WithheldParts

MUSICXML = """<?xml version="1.0" encoding="UTF-8"?>
<score-partwise version="3.1">
<part-list>
<score-part id="P1"><part-name>Clarinet in B♭</part-name></score-part>
<score-part id="P2"><part-name>Low</part-name>
<midi-instrument id="I2"><midi-program>44</midi-program></midi-instrument></score-part>
</part-list>
<part id="P1"><measure number="1">
<attributes><divisions>2</divisions><time><beats>2</beats><beat-type>4</beat-type></time>
<transpose><diatonic>-1</diatonic><chromatic>-2</chromatic></transpose></attributes>
<direction><direction-type><words>Slow</words></direction-type><sound tempo="60"/></direction>
<note><pitch><step>D</step><octave>5</octave></pitch><duration>2</duration></note>
<note><pitch><step>E</step><octave>5</octave></pitch><duration>2</duration><tie type="start"/></note>
</measure><measure number="2">
<direction><direction-type><words>Fast</words></direction-type><sound tempo="120"/></direction>
<note><pitch><step>E</step><octave>5</octave></pitch><duration>2</duration><tie type="stop"/></note>
<note><rest/><duration>2</duration></note>
</measure></part>
<part id="P2"><measure number="1">
<attributes><divisions>1</divisions><time><beats>2</beats><beat-type>4</beat-type></time>
<transpose><diatonic>0</diatonic><chromatic>0</chromatic><octave-change>-1</octave-change></transpose>
</attributes>
<note><rest/><duration>2</duration></note>
</measure><measure number="2">
<note><pitch><step>C</step><octave>3</octave></pitch><duration>2</duration></note>
</measure></part>
</score-partwise>"""


def line(pitches, start=0.0):
    return np.array([(start + index, start + index + 1, pitch) for index, pitch in enumerate(pitches)], float)


def duet():
    return Parts.from_parts([("upper", line([72, 74, 76, 77])), ("lower", line([60, 62, 64, 65]))])


def random_parts(rng, count=40, parts=3):
    """On a coarse grid, so that many notes are exactly alike."""
    onsets = rng.integers(8, size=count) / 2
    notes = np.column_stack([onsets, onsets + rng.integers(1, 3, count) / 2, rng.integers(60, 64, count)])
    return Parts(notes, rng.integers(parts, size=count))


def scores(reference, estimate):
    return TASK.evaluate(reference, estimate).values


def test_input_notes_keep_nothing_but_time_and_semitone():
    notes = np.array([[1, 2, 60.2, 101], [0, 1, 59.9, 40], [0, 2, 64.1, 40], [0, 0.5, 60, 101]])
    expected = [[0, 2, 64], [0, 0.5, 60], [0, 1, 60], [1, 2, 60]]
    for order in itertools.permutations(range(4)):
        assert PartInput(notes[list(order)], None).notes.tolist() == expected


def test_parts_swapped_halfway():
    estimate = Parts.from_parts([("a", line([72, 74, 64, 65])), ("b", line([60, 62, 76, 77]))])
    assert scores(duet(), estimate) == pytest.approx(
        {"part_count_error": 0, "note_f": 1, "note_f_100ms": 1}
        | dict.fromkeys(("part_accuracy", "part_note_f", "part_note_f_100ms", "found_part_accuracy"), 0.5)
        | dict.fromkeys(("link_f", "link_precision", "link_recall"), 4 / 6)
    )


@pytest.mark.parametrize(("labels", "accuracy"), [(np.arange(8), 2 / 8), (np.zeros(8), 4 / 8)])
def test_too_many_or_too_few_parts_gain_nothing(labels, accuracy):
    values = scores(duet(), Parts(duet().notes, labels))
    assert (values["part_accuracy"], values["link_f"]) == (accuracy, 0)


def test_writing_every_note_into_every_part_gains_nothing():
    estimate = Parts.from_parts([("a", duet().notes), ("b", duet().notes)])
    assert scores(duet(), estimate)["part_accuracy"] == 0.5


def test_notes_are_paired_within_50_ms_and_missing_ones_are_wrong():
    upper, lower = duet().each()
    late = Parts.from_parts(
        [("a", upper + np.array([0.04, 0.3, 0])), ("b", lower[:3] + np.array([0.06, 0, 0]))]
    )
    assert scores(duet(), late)["part_accuracy"] == 0.5
    assert scores(duet(), Parts.from_parts([]))["part_accuracy"] == 0


@pytest.mark.parametrize("seed", range(10))
def test_accuracy_is_the_best_over_all_matchings_of_parts_and_of_equal_notes(seed):
    rng = np.random.default_rng(seed)
    reference = random_parts(rng)
    estimate = Parts(reference.notes, rng.integers(3, size=40))

    def right(matching):
        wanted = list(zip(map(tuple, reference.notes), reference.labels, strict=True))
        for note, label in zip(map(tuple, estimate.notes), estimate.labels, strict=True):
            if (note, matching[label]) in wanted:
                wanted.remove((note, matching[label]))
        return 1 - len(wanted) / 40

    best = max(map(right, itertools.permutations(range(3))))
    assert scores(reference, estimate)["part_accuracy"] == pytest.approx(best)


@pytest.mark.parametrize("seed", range(10))
def test_range_self_score_and_indifference_to_order_and_names(seed):
    rng = np.random.default_rng(seed)
    reference, estimate = random_parts(rng), random_parts(rng, 30, 4)
    values = scores(reference, estimate)
    assert values.pop("part_count_error") == 1
    assert all(0 <= value <= 1 for value in values.values())

    def shuffled(parts):
        order = rng.permutation(len(parts.notes))
        return Parts(parts.notes[order], rng.permutation(9)[parts.labels[order]])

    assert scores(shuffled(reference), shuffled(estimate)) == pytest.approx(values | {"part_count_error": 1})
    assert scores(reference, shuffled(reference)) == dict.fromkeys(values, 1) | {"part_count_error": 0}


def mir_eval_hits(true, found, tolerance):
    sides = [
        side for notes in (true, found) for side in (notes[:, :2], mir_eval.util.midi_to_hz(notes[:, 2]))
    ]
    return len(mir_eval.transcription.match_notes(*sides, onset_tolerance=tolerance, offset_ratio=None))


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(("ending", "tolerance"), [("", 0.05), ("_100ms", 0.1)])
def test_found_notes_are_matched_as_by_mir_eval_under_the_best_matching_of_parts(seed, ending, tolerance):
    rng = np.random.default_rng(seed)

    def crowded(count, parts):
        onsets = rng.integers(60, size=count) / 100
        return Parts(
            np.column_stack([onsets, onsets + 1, rng.integers(60, 63, count)]),
            rng.integers(parts, size=count),
        )

    reference, estimate = crowded(30, 3), crowded(40, 4)
    hits = np.array([[mir_eval_hits(a, b, tolerance) for b in estimate.each()] for a in reference.each()])
    placed = max(hits[range(3), order].sum() for order in itertools.permutations(range(4), 3))
    values = scores(reference, estimate)
    assert values[f"part_note_f{ending}"] == pytest.approx(placed / 35)
    assert values[f"note_f{ending}"] == pytest.approx(
        mir_eval_hits(reference.notes, estimate.notes, tolerance) / 35
    )


def test_withheld_notes_are_ranked_by_part_note_f_even_if_every_item_fails():
    withheld = WithheldParts(**vars(duet()))
    half = Parts(duet().notes[:4], [0, 1, 0, 0])
    values = scores(withheld, half)
    assert [
        values[name] for name in ("part_note_f", "note_f", "found_part_accuracy", "notes_found")
    ] == pytest.approx([0.5, 2 / 3, 0.75, 0.5])
    assert [TASK.headline_of(s.values) for s in (TASK.miss(withheld), TASK.miss(duet()))] == [
        "part_note_f",
        "part_accuracy",
    ]


def test_a_failed_item_weighs_as_much_as_a_scored_one():
    assert TASK.miss(duet()).weights == TASK.evaluate(duet(), duet()).weights
    assert set(TASK.miss(duet()).values.values()) == {0}


@pytest.mark.parametrize("suffix", TASK.written_suffixes)
def test_files_keep_every_note_and_part(tmp_path, suffix):
    parts = Parts.from_parts([(f"ヴィオラ {k}", line([60, 60, 61 + k], start=0.001 * k)) for k in range(20)])
    TASK.write(parts, tmp_path / f"parts{suffix}")
    read = TASK.read_prediction(tmp_path / f"parts{suffix}")
    assert np.array_equal(read.notes, parts.notes)
    assert scores(parts, read)["part_accuracy"] == 1
    assert suffix == ".csv" or read.names == parts.names


def test_midi_times_agree_with_pretty_midi_across_tempo_changes(tmp_path):
    midi = mido.MidiFile(ticks_per_beat=96)
    midi.add_track().extend(mido.MetaMessage("set_tempo", tempo=t, time=100) for t in (300_000, 900_000))
    for channel in (0, 1, 9):
        track = midi.add_track(f"player {channel}")
        for pitch in range(60, 66):
            track.append(mido.Message("program_change", channel=channel, program=40 + 5 * (pitch > 62)))
            track.append(mido.Message("note_on", channel=channel, note=pitch, time=7 * channel))
            track.append(mido.Message("note_on", channel=channel, note=pitch, velocity=0, time=60))
    midi.save(tmp_path / "score.mid")
    with journalled() as journal:
        parts = TASK.read_reference(tmp_path / "score.mid")
    peer = pretty_midi.PrettyMIDI(str(tmp_path / "score.mid")).instruments
    expected = sorted((n.start, n.end, n.pitch) for track in peer if not track.is_drum for n in track.notes)
    assert parts.notes == pytest.approx(np.array(expected), abs=6e-4)
    assert parts.names == ("player 0", "player 1")
    assert journal.notes == ["left out the drums on MIDI channel 10"]


@pytest.mark.parametrize("suffix", [".musicxml", ".mxl"])
def test_musicxml_at_sounding_pitch_with_ties_and_tempi(tmp_path, suffix):
    path = tmp_path / f"score{suffix}"
    if suffix == ".mxl":
        with zipfile.ZipFile(path, "w") as archive:
            listing = '<container><rootfiles><rootfile full-path="a/b.xml"/></rootfiles></container>'
            archive.writestr("META-INF/container.xml", listing)
            archive.writestr("a/b.xml", MUSICXML)
    else:
        path.write_text(MUSICXML, "utf-8")
    clarinet, bass = read_staves(path)
    assert clarinet.name == "Clarinet in B♭"
    assert clarinet.notes[:, [0, 1, 2, 4]].tolist() == [[0, 1, 72, 71], [1, 2.5, 74, 71]]
    assert bass.notes[:, [0, 1, 2, 4]].tolist() == [[2, 3, 36, 43]]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "latin-1"])
def test_a_table_as_spreadsheets_save_it(tmp_path, encoding):
    text = "Part;Pitch;Onset;Offset\r\n\r\nFlûte;72;0;1,5\r\nCor;60;0,5;2\r\n"
    (tmp_path / "notes.csv").write_bytes(text.encode(encoding))
    parts = TASK.read_reference(tmp_path / "notes.csv")
    assert parts.notes.tolist() == [[0, 1.5, 72], [0.5, 2, 60]]
    assert [parts.names[label] for label in parts.labels] == ["Flûte", "Cor"]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.mid", "junk", "not readable MIDI"),
        ("a.mid", "MThd\0\0\0\x06\0\x01\0\0\0\x60", "no pitched notes"),
        ("a.mid", "MThd\0\0\0\x06\0\x02\0\0\0\x60", "type 2"),
        ("a.musicxml", "<html/>", "not readable MusicXML"),
        ("a.pdf", "junk", "Cannot read notes"),
        ("a.csv", "0,1,60,a\n2,1,60,a\n", "line 2: a note cannot last"),
        ("a.csv", "0,1,440,a\n", "line 1: the pitch 440"),
        ("a.csv", "onset,offset,pitch\n0,1,60\n", "line 2: the note has no part"),
    ],
)
def test_bad_files_are_named_with_the_cause(tmp_path, name, content, cause):
    (tmp_path / name).write_text(content)
    with pytest.raises(InputError, match=f"{name}.*{cause}|{cause}.*{name}"):
        TASK.read_reference(tmp_path / name)


def test_matched_parts_have_one_colour():
    figure = Figure()
    TASK.plot(figure, Parts(duet().notes, 1 - duet().labels), duet())
    reference, prediction = (
        {
            tuple(boxes.get_facecolor()[0]): boxes.get_paths()[0].vertices.tolist()
            for boxes in axes.collections
        }
        for axes in figure.axes
    )
    assert len(reference) == 2
    assert prediction == reference


def test_score_command(bench, tmp_path):
    TASK.write(duet(), tmp_path / "reference.mid")
    TASK.write(Parts(duet().notes, np.zeros(8)), tmp_path / "estimate.csv")
    output = bench("score", "task=parts", "reference=reference.mid", "estimate=estimate.csv", "--json")
    assert output.record["metrics"]["part_accuracy"] == 0.5
