"""No method is fitted on what it is tested on."""

import shutil
import sys

import numpy as np
import pytest
import soxr

from bench import Item, Recording
from bench.datasets.boundaries.gtzan_concat import GtzanConcat
from bench.media import copies
from bench.running.folds import plan_folds
from bench.running.leaks import without_shared_names
from bench.running.plugins import RunData
from bench.spec.run_spec import Settings
from tests.sample_files import QUICK, write, write_audio

RATE = 8000
MEMORISER = """
from dataclasses import dataclass
from bench import Chords

@dataclass
class Memoriser:
    def fit(self, examples):
        self.known = {round(e.input.duration): e.reference for e in examples}

    def predict(self, recording):
        return self.known.get(round(recording.duration), Chords.from_rows([]))
"""
TESTED = ("run", "method=memoriser", "dataset=folder", "dataset.root=test", *QUICK)
TRAINED = (*TESTED, "train=folder", "train.root=train")


def tune(seed, seconds):
    """Two plucked notes at a time, four times a second."""
    time = np.arange(RATE // 4) / RATE
    hertz = 110 * 2 ** (np.random.default_rng(seed).integers(0, 40, (4 * seconds, 2, 1)) / 12)
    return 0.3 * (np.sin(2 * np.pi * hertz * time).sum(axis=1) * np.exp(-6 * time)).ravel()


def add_song(path, samples, **options):
    write_audio(path, samples, **options)
    write(path.with_suffix(".lab"), "0 3 C")


@pytest.fixture
def lab(tmp_path, monkeypatch):
    write(tmp_path / "memoriser.py", MEMORISER)
    write(
        tmp_path / "conf/method/memoriser.yaml",
        "_target_: memoriser.Memoriser\nabout: {task: chords, role: baseline}",
    )
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr("bench.running.saving._PLOTTED_ITEMS", 0)
    for number in range(4):
        add_song(tmp_path / f"test/song{number}.wav", tune(number, 3 + number))
    yield tmp_path
    sys.modules.pop("memoriser", None)


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["wav", "mp3"])
def test_renamed_copies_of_the_test_songs_teach_nothing(bench, lab, suffix):
    for number in range(4):
        add_song(lab / f"train/other name {9 - number}.{suffix}", tune(number, 3 + number))
    run = bench(*TRAINED)
    assert (run.record["metrics"]["root"], run.record["kept_out"]) == (0, {"recording": 4})
    assert "kept 4 items out of training" in run.err


def test_only_the_copy_goes_and_a_song_of_equal_length_stays(bench, lab):
    add_song(lab / "train/copy.ogg", tune(0, 3) / 4)
    add_song(lab / "train/other.wav", tune(11, 4))
    run = bench(*TRAINED).record
    assert [item["metrics"]["root"] for item in run["items"]] == [0, 1, 0, 0]
    assert run["kept_out"] == {"recording": 1}


def test_a_copy_in_another_fold_of_one_dataset_goes_too(bench, lab):
    for number in range(4):
        add_song(lab / f"test/again{number}.mp3", tune(number, 3 + number))
    run = bench(*TESTED, "folds=8").record
    assert (run["metrics"]["root"], run["kept_out"]) == (0, {"recording": 8})


def fail_for(monkeypatch, function, name):
    """Make a step of the search for copies raise for the file of this name."""
    original = getattr(copies, function)

    def failing(recording, *others):
        if recording.path.name == name:
            raise MemoryError("no room")
        return original(recording, *others)

    monkeypatch.setattr(copies, function, failing)


@pytest.mark.slow
@pytest.mark.usefixtures("cold_cache")
@pytest.mark.parametrize("function", ["peak_hashes", "is_copy"])
def test_a_training_item_whose_check_fails_goes(bench, lab, monkeypatch, function):
    add_song(lab / "train/copy.ogg", tune(0, 3))
    add_song(lab / "train/other.wav", tune(11, 9))
    with monkeypatch.context() as patch:
        fail_for(patch, function, "copy.ogg")
        run = bench(*TRAINED).record
    assert (run["metrics"]["root"], run["kept_out"]) == (0, {"unchecked": 1})
    assert bench(*TRAINED).record["kept_out"] == {"recording": 1}  # The failure was not remembered.


@pytest.mark.usefixtures("cold_cache")
def test_a_test_item_whose_copies_cannot_be_looked_for_fails(bench, lab, monkeypatch):
    add_song(lab / "train/copy.ogg", tune(0, 3))
    fail_for(monkeypatch, "peak_hashes", "song0.wav")
    run = bench(*TRAINED).record
    assert (run["metrics"]["root"], run["n_failed"]) == (0, 1)
    assert "could not be checked for copies of it: MemoryError" in run["items"][0]["error"]


@pytest.mark.usefixtures("cold_cache")
def test_a_saved_model_never_takes_a_failed_check_for_clean(bench, lab, monkeypatch):
    add_song(lab / "train/copy.ogg", tune(0, 3))
    fit = ("fit", "method=memoriser", "dataset=folder", "dataset.root=train", "out=a.model", *QUICK)
    with monkeypatch.context() as patch:
        fail_for(patch, "peak_hashes", "copy.ogg")
        assert (bench(*fit).status, (lab / "a.model").exists()) == (2, False)
    bench(*fit)
    assert bench(*TESTED, "model=a.model").record["seen_in_training"] == {"recording": 1}
    fail_for(monkeypatch, "peak_hashes", "song0.wav")
    assert bench(*TESTED, "model=a.model").record["seen_in_training"] == {"unchecked": 1}


def test_training_on_nothing_but_a_copy_is_refused(bench, lab):
    add_song(lab / "train/copy.wav", tune(0, 3))
    run = bench(*TRAINED, "limit=1")
    assert (run.status, "the same recording as a test item" in run.err) == (2, True)


@pytest.mark.parametrize(
    ("change", "is_copy"),
    [
        (lambda song: -song / 50, True),
        (lambda song: np.pad(song, (12345, 999)), True),
        (lambda song: song[7 * RATE + 3 : 19 * RATE], True),
        (lambda song: soxr.resample(soxr.resample(song, RATE, 44100)[2:], 44100, RATE), True),
        (lambda song: song[: 4 * RATE], False),
        (lambda song: np.concatenate([song[: 6 * RATE], tune(1, 24)]), False),
        (lambda song: tune(1, 30), False),
        (lambda song: 0 * song, False),
    ],
    ids=["quiet", "padded", "excerpt", "resampled", "four seconds", "same intro", "another", "silence"],
)
def test_what_counts_as_a_copy(tmp_path, change, is_copy):
    song = Recording(write_audio(tmp_path / "a.wav", tune(0, 30)))
    other = Recording(write_audio(tmp_path / "b.wav", change(tune(0, 30))))
    assert copies.is_copy(song, other) == copies.is_copy(other, song) == is_copy
    if is_copy:
        assert copies.likely_copies(
            [copies.peak_hashes(other)], [np.empty(0, np.uint64), copies.peak_hashes(song)]
        ) == [[1]]


def test_a_real_clip_is_a_copy_of_its_mp3_and_of_no_other_clip(tmp_path, real_data):
    clips = [Recording(path) for path in sorted((real_data("gtzan") / "genres/blues").iterdir())[:3]]
    mp3 = Recording(write_audio(tmp_path / "a.mp3", clips[0].load(22050), 22050, compression_level=0.9))
    assert [copies.is_copy(mp3, clip) for clip in clips] == [True, False, False]


def test_units_and_known_duplicates_link_items_and_equal_ids_do_not():
    test = [Item("01", "a/01"), Item("mix", units=("x", "y")), Item("hit", same_as=("artist: title",))]
    train = [
        Item("01", "b/01"),
        Item("x", "b/x"),
        Item("pair", units=("01", "z")),
        Item("b", same_as=("artist: title",)),
    ]
    kept, counts = without_shared_names(train, test, by_group=True)
    assert (kept, counts) == (train[:1], {"unit": 2, "duplicate": 1})


def test_gtzan_joins_never_train_on_a_test_clip_or_its_duplicate(tmp_path):
    for seed, (genre, number) in enumerate((g, n) for g in ("jazz", "pop", "rock") for n in range(6)):
        write_audio(tmp_path / f"{genre}.{number:05}.wav", tune(seed, 11))
    shutil.copy(tmp_path / "pop.00005.wav", tmp_path / "pop.00000.wav")
    write(tmp_path / "exact_duplicates.tsv", "rock.00001\trock.00004")
    twins = {"pop.00000": "pop.00005", "rock.00001": "rock.00004"}
    dataset, train = GtzanConcat(tmp_path, size=40, first_clip=4), GtzanConcat(tmp_path, size=80)
    folds = plan_folds(dataset.items(), RunData(dataset, train), Settings())
    for fold in folds:
        tested = {unit for item in fold.test for unit in item.units}
        assert fold.train and not tested & {twins.get(u, u) for item in fold.train for u in item.units}
    assert all(sum(fold.kept_out[kind] for fold in folds) for kind in ("unit", "duplicate"))
