"""GuitarSet, Winterreise and Bach10's chords, on made-up copies of their whole layouts."""

import itertools
import json

import mir_eval
import numpy as np
import pytest
import soundfile

from bench.datasets.chords.bach10 import Bach10Chords
from bench.datasets.chords.guitarset import GuitarSet, read_take_chords
from bench.datasets.chords.winterreise import Winterreise, read_performance_chords
from bench.errors import InputError

TUNES = [
    f"{style}{progression}-{tempo}"
    for style in ("BN", "Funk", "Jazz", "Rock", "SS")
    for progression in (1, 2, 3)
    for tempo in ("90-C#", "129-Eb")
]


def write(path, text=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


def jams(*labels, source=""):
    chords = [
        {
            "namespace": "chord",
            "annotation_metadata": {"data_source": source},
            "data": [{"time": 0, "duration": 1, "value": label}],
        }
        for label in labels
    ]
    return json.dumps({"annotations": [{"namespace": "note_midi", "data": []}, *chords]})


def add_take(root, name, labels=None):
    write(root / "annotation" / f"{name}.jams", labels or jams("D#:maj", "D#:maj7/1"))
    write(root / "audio_mono-mic" / f"{name}_mic.wav")
    write(root / "audio_mono-pickup_mix" / f"{name}_mix.wav")


@pytest.fixture(scope="module")
def guitarset(tmp_path_factory):
    root = tmp_path_factory.mktemp("guitarset")
    for player, tune, take in itertools.product(range(6), TUNES, ("comp", "solo")):
        add_take(root, f"0{player}_{tune}_{take}")
    return root


@pytest.mark.parametrize(("takes", "count", "size"), [("comp", 2, 180), ("both", 6, 360)])
def test_no_guitarset_fold_is_fitted_on_its_players_or_its_tunes(guitarset, takes, count, size):
    folds = GuitarSet(root=guitarset, takes=takes).split(count, 0)
    tested = [item.id for fold in folds for item in fold.test]
    assert len(tested) == len(set(tested)) == size
    for fold in folds:
        assert len(fold.train) == size * (count - 1) ** 2 // count**2
        for part in (0, 1):
            train, test = ({item.id.split("_")[part] for item in side} for side in (fold.train, fold.test))
            assert train.isdisjoint(test)


def test_guitarset_offers_each_take_recording_and_annotation(guitarset):
    usual, other = (
        GuitarSet(root=guitarset),
        GuitarSet(root=guitarset, chords="played", takes="solo", audio="mix"),
    )
    examples = [dataset.load(dataset.items()[0]) for dataset in (usual, other)]
    assert [(example.input.path.name, *example.reference.labels) for example in examples] == [
        ("00_BN1-129-Eb_comp_mic.wav", "D#:maj"),
        ("00_BN1-129-Eb_solo_mix.wav", "D#:maj7/1"),
    ]
    assert usual.about() == {}


def test_a_stand_in_lead_sheet_is_marked_and_never_taken_for_what_was_played(tmp_path):
    add_take(tmp_path, "03_SS1-68-E_comp", jams("E:maj", source="rule-derived: transposed"))
    assert GuitarSet(root=tmp_path).about()["labels"] == "rule-derived"
    with pytest.raises(InputError, match="chords=lead_sheet"):
        GuitarSet(root=tmp_path, chords="played").items()
    add_take(tmp_path, "00_SS1-68-E_comp")
    assert [item.id for item in GuitarSet(root=tmp_path, chords="played").items()] == ["00_SS1-68-E_comp"]


@pytest.mark.parametrize("kind", ["lead_sheet", "played"])
def test_guitarset_chords_are_mirdatas(real_data, kind):
    from mirdata.datasets.guitarset import load_chords

    path = min(real_data("guitarset").rglob("*.jams"))
    theirs, ours = load_chords(str(path), kind == "lead_sheet"), read_take_chords(path, kind)
    assert list(ours.at(theirs.intervals.mean(axis=1))) == theirs.labels


@pytest.mark.parametrize("top", ["", "Schubert_Winterreise_Dataset_v2-0"])
def test_winterreise_keeps_a_songs_performances_together_and_ignores_extra_material(tmp_path, top):
    header = "start;end;shorthand;extended;majmin;majmin_inv\n"
    row = '0.2;1;"G#:dim7/B";"G#:(b3,b5,bb7)/B";"G#:min";"G#:min/B"\n'
    for song, performance in itertools.product(range(1, 25), ("HU33", "SC06", "FI55")):
        name = f"Schubert_D911-{song:02}_{performance}"
        write(tmp_path / top / f"02_Annotations/ann_audio_chord/{name}.csv", header + row)
        write(tmp_path / top / f"03_ExtraMaterial/SC06_originalStereo_IMSLP/{name}.mp3")
        if performance != "FI55":
            write(tmp_path / top / f"01_RawData/audio_wav/{name}.wav")
    dataset = Winterreise(root=tmp_path)
    assert len(dataset.items()) == 48
    for fold in dataset.split(2, 0):
        train, test = ({item.id[:-5] for item in side} for side in (fold.train, fold.test))
        assert (len(train), len(test), train & test) == (12, 12, set())
    assert dataset.load(dataset.items()[0]).reference.rows() == [(0.2, 1.0, "G#:dim7/b3")]


def test_winterreise_chords_have_the_notes_and_bass_that_its_extended_column_spells(real_data):
    path = min(real_data("winterreise").rglob("ann_audio_chord/*.csv"))
    chords = read_performance_chords(path)
    for line in path.read_text().replace('"', "").splitlines()[1:]:
        start, end, _, extended, *_ = line.split(";")
        chord, _, bass = extended.partition("/")
        root, notes, _ = mir_eval.chord.encode(chord)
        lowest = (mir_eval.chord.pitch_class_to_semitone(bass) - root) % 12 if bass else 0
        notes[lowest] = 1
        ours = mir_eval.chord.encode(chords.at(np.array([(float(start) + float(end)) / 2]))[0])
        assert (ours[0], ours[2]) == (root, lowest)
        assert (ours[1] >= notes).all()  # The shorthand may add a fifth that the score leaves out.


def test_bach10_chords_are_heard_in_the_sum_of_the_stems(bench, tmp_path):
    root = tmp_path / "bach10"
    write(root / "01-Piece/01-Piece-GTNotes.mat")
    for length, player in enumerate(("violin", "clarinet", "saxphone", "bassoon"), 1):
        soundfile.write(root / f"01-Piece/01-Piece-{player}.wav", np.full(8000 * length, 0.125), 8000)
    dataset = Bach10Chords(root=root)
    with pytest.raises(InputError, match=r"bach10_chords has no chords.*01-Piece\.lab"):
        dataset.items()
    write(tmp_path / "bach10_chords/01-Piece.lab", "0 4 C:maj\n")
    example = dataset.load(dataset.items()[0])
    assert example.input.load(8000)[::8000] == pytest.approx([0.5, 0.375, 0.25, 0.125], abs=1e-3)
    assert example.reference.labels == ("C:maj",)
    words = ("data", "check", "dataset=bach10", f"dataset.root={root}", "--json")
    assert (bench(*words).record["task"], bench(*words, "task=chords").record["failed"]) == ("parts", {})


@pytest.mark.parametrize(
    ("dataset", "labels"),
    [
        (GuitarSet, "annotation/00_SS1-68-E_comp.jams"),
        (Winterreise, "02_Annotations/ann_audio_chord/Schubert_D911-01_HU33.csv"),
    ],
)
def test_missing_labels_and_missing_audio_name_the_download(tmp_path, dataset, labels):
    with pytest.raises(InputError, match=r"no (GuitarSet labels|chords).*bench data download"):
        dataset(root=tmp_path / "set").items()
    write(tmp_path / "set" / labels)
    with pytest.raises(InputError, match=r"no audio.*bench data download"):
        dataset(root=tmp_path / "set").items()
