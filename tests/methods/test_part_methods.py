import itertools

import numpy as np
import pretty_midi
import pytest
import soundfile

from bench.config import registry
from bench.data import Example
from bench.datasets.parts.bach10 import Bach10
from bench.datasets.parts.counterpoint import compose_ensemble
from bench.datasets.parts.stage import Room, record
from bench.datasets.rendering.synth import RATE, synthesise
from bench.datasets.rendering.tracks import Track
from bench.errors import InputError
from bench.journal import journalled
from bench.media.audio import Recording
from bench.media.sound_fonts import sound_font
from bench.methods.parts import line_search
from bench.methods.parts.baselines import PitchOrder
from bench.methods.parts.four_cues import FourCues
from bench.methods.parts.part_tracker import PartTracker
from bench.tasks.parts import TASK
from bench.tasks.parts.notes import PartInput, Parts

METHODS = {
    entry.name: entry
    for entry in registry.entries("method")
    if entry.task == "parts" and not entry.has_environment
}
CUES = ("timbre", "direction", "transition", "relation")
TINY = ("dataset.size=2", "dataset.seconds=6", "dataset.corpus=folds")
QUIET = ("executor=inline", "tracking=false", "--json")


def composed(seed, seconds):
    return Parts.from_parts([(staff.name, staff.notes) for staff in compose_ensemble(seed, seconds)])


def fitted(method):
    if hasattr(method, "fit"):
        pieces = [composed(seed, 20) for seed in range(100, 104)]
        method.fit([Example(PartInput(piece.notes, None), piece) for piece in pieces])
    return method


def accuracy(method, reference, samples):
    piece = PartInput(reference.notes, Recording.from_samples(samples, RATE))
    return TASK.evaluate(reference, fitted(method).predict(piece)).values["part_accuracy"]


@pytest.fixture(scope="module")
def trio():
    """The reference and the stems of three lines that cross all the time, with no unisons."""
    rng = np.random.default_rng(0)
    pitches = np.array([rng.choice(np.arange(60, 72), 3, replace=False) for _ in range(20)]).T
    onsets = 0.3 * np.arange(20)
    lines = [np.column_stack([onsets, onsets + 0.3, row, np.full(20, 90)]) for row in pitches]
    tracks = [Track("", program, False, notes) for program, notes in zip((40, 71, 56), lines, strict=True)]
    stems = [synthesise([track], 6.5, sound_font()) for track in tracks]
    return Parts.from_parts(list(zip("abc", lines, strict=True))), stems


@pytest.fixture(scope="module")
def stereo(trio):
    return record(trio[1], [-40, 0, 40], RATE, Room())


@pytest.mark.slow
@pytest.mark.parametrize("name", METHODS)
def test_every_method_runs_on_the_demo(bench, name):
    summary = bench("run", f"method={name}", "dataset=demo", *TINY, *QUIET).record
    assert (summary["n_items"], summary["n_failed"]) == (2, 0)
    assert summary["metrics"]["part_accuracy"] > (0.75 if name == "part_tracker" else 0.2)


@pytest.mark.slow
@pytest.mark.parametrize("name", METHODS)
def test_shuffling_the_notes_changes_nothing(name, trio, stereo):
    method, recording = fitted(METHODS[name].load_class()()), Recording.from_samples(stereo, RATE)
    by_part = np.vstack(trio[0].each())
    first, second = (
        method.predict(PartInput(notes, recording))
        for notes in (by_part, np.random.default_rng(1).permutation(by_part))
    )
    assert np.array_equal(first.notes, second.notes)
    assert np.array_equal(first.labels, second.labels)


@pytest.mark.slow
def test_all_fifteen_subsets_run_and_direction_helps(trio, stereo):
    subsets = [cues for size in (1, 2, 3, 4) for cues in itertools.combinations(CUES, size)]
    scores = {cues: accuracy(FourCues(list(cues)), trio[0], stereo) for cues in subsets}
    assert scores["direction",] > 0.95
    assert scores[CUES] > max(scores["transition", "relation"], accuracy(PitchOrder(), trio[0], stereo)) + 0.2


@pytest.mark.parametrize("cues", ["[]", "[timber]"])
def test_unknown_or_no_cues_are_refused(bench, cues):
    output = bench("run", "method=four_cues", f"method.cues={cues}")
    assert output.status == 2
    assert "method.cues" in output.err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("angles", "room"),
    [([30, -10, 10], Room()), ([-40, 0, 40], Room(reverb=0.5)), ([-40, 0, 40], Room(snr=10))],
)
def test_the_tracker_finds_the_players_and_their_notes(trio, angles, room):
    assert accuracy(PartTracker(), trio[0], record(trio[1], angles, RATE, room)) > 0.9


def test_the_tracker_follows_a_mix_that_is_panned_by_level(trio):
    assert accuracy(PartTracker(), trio[0], np.array([[0.9, 0.7, 0.3], [0.3, 0.7, 0.9]]) @ trio[1]) > 0.95


def test_the_tracker_keeps_a_player_of_chords_in_one_part(trio):
    reference = Parts(trio[0].notes, np.minimum(trio[0].labels, 1))
    assert accuracy(PartTracker(), reference, record(trio[1], [-20, 20, 20], RATE, Room())) > 0.95


@pytest.mark.parametrize("seed", range(5))
def test_the_whole_piece_search_agrees_with_brute_force(seed):
    rng = np.random.default_rng(seed)
    onsets = np.sort(rng.uniform(0, 6, 7))
    notes = np.column_stack([onsets, onsets + rng.uniform(0.1, 2, 7), 60 + rng.permutation(7)])
    evidence, gaps, leaps, above = (rng.normal(size=s) for s in [(7, 3), (3, 10), (3, 49), (3, 3)])

    def score(labels):
        taken, _, steps, higher = line_search.count_transitions(notes, np.array(labels), 3)
        return (
            evidence[range(7), labels].sum()
            + (taken * gaps).sum()
            + (steps * leaps).sum()
            + (higher * above).sum()
        )

    best = max(itertools.product(range(3), repeat=7), key=score)
    labels, total = line_search.search(notes, evidence, gaps, leaps, above, 500)
    assert (tuple(labels), total) == (best, pytest.approx(score(best)))


@pytest.mark.parametrize("method", [FourCues, PartTracker])
def test_level_does_not_matter(method, trio, stereo, tmp_path):
    labels = []
    for gain in (1, 2**-20):
        soundfile.write(tmp_path / f"{gain}.wav", gain * stereo.T, RATE, "FLOAT")
        labels.append(
            fitted(method()).predict(PartInput(trio[0].notes, Recording(tmp_path / f"{gain}.wav"))).labels
        )
    assert np.array_equal(*labels)


@pytest.mark.slow
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("method", [FourCues, PartTracker])
@pytest.mark.parametrize(
    ("samples", "remark"),
    [
        (np.zeros((2, 7 * RATE)), "silent"),
        (np.arange(14).reshape(2, 7) / 20, "after the audio ends"),
        (np.sin(np.arange(7 * RATE)) / 2, "mono, so direction is left out"),
        (np.sin(np.arange(7 * RATE)) * [[0.5], [0.5]], "mono, so direction is left out"),
    ],
)
def test_odd_audio_gives_an_answer_and_a_note(method, trio, samples, remark):
    with journalled() as journal:
        parts = fitted(method()).predict(PartInput(trio[0].notes, Recording.from_samples(samples, RATE)))
    assert np.array_equal(parts.notes, trio[0].notes)
    assert remark != "silent" or len(parts.names) == 3
    assert any(remark in text for text in journal.notes)


# partitura's first import warns, through a parser that it uses.
@pytest.mark.filterwarnings("error", "ignore:module 'sre_:DeprecationWarning")
@pytest.mark.parametrize("name", METHODS)
@pytest.mark.parametrize("notes", [[[0.5, 1, 60]], [[0, 0, 0], [0, 6, 127], [0, 6, 127], [5, 5.001, 1]]])
def test_one_note_and_extreme_notes(name, notes, stereo):
    piece = PartInput(np.array(notes), Recording.from_samples(stereo, RATE))
    assert np.array_equal(fitted(METHODS[name].load_class()()).predict(piece).notes, piece.notes)


def test_direction_alone_cannot_sort_mono_audio(trio):
    with pytest.raises(InputError, match="needs stereo"):
        accuracy(FourCues(["direction"]), trio[0], sum(trio[1]))


@pytest.mark.slow
def test_predict_writes_one_track_a_part_and_a_piano_roll(bench, tmp_path, trio, stereo):
    soundfile.write(tmp_path / "stereo.wav", stereo.T, RATE)
    TASK.write(Parts(trio[0].notes, np.zeros(60)), tmp_path / "notes.mid")
    words = ("predict", "method=part_tracker", "audio=stereo.wav", "out=parts.mid", *TINY, *QUIET)
    output = bench(*words, "notes=notes.mid")
    assert "fitted on the training folds: 2 pieces" in output.err
    tracks = pretty_midi.PrettyMIDI(str(tmp_path / "parts.mid")).instruments
    assert [[note.pitch for note in track.notes] for track in tracks] == [
        n[:, 2].tolist() for n in trio[0].each()
    ]
    assert (tmp_path / "parts.png").read_bytes().startswith(b"\x89PNG")


def test_a_folder_of_recordings_where_one_is_junk(bench, tmp_path, trio, stereo):
    soundfile.write(tmp_path / "good.wav", stereo.T, RATE)
    (tmp_path / "junk.wav").write_text("junk")
    for name in ("good.mid", "junk.csv"):
        TASK.write(trio[0], tmp_path / name)
    summary = bench("run", "method=pitch_order", "dataset=folder", f"dataset.root={tmp_path}", *QUIET).record
    good, junk = summary["items"]
    assert "junk.wav is not readable audio" in junk["error"]
    assert summary["metrics"]["part_accuracy"] == pytest.approx(good["metrics"]["part_accuracy"] / 2)


def test_real_players(real_data):
    dataset = Bach10(root=real_data("bach10"))
    example = dataset.load(dataset.items()[0])
    prediction = fitted(PartTracker()).predict(example.input)
    assert TASK.evaluate(example.reference, prediction).values["part_accuracy"] > 0.97
