"""Notes and parts found in the audio, and parts in rooms."""

import numpy as np
import pytest
import scipy
import soundfile

from bench.data import Example
from bench.datasets.parts.bach10 import Bach10
from bench.datasets.parts.counterpoint import compose_ensemble
from bench.media.audio import Recording
from bench.methods.parts.four_cues import FourCues
from bench.methods.parts.harmonic_notes import find_notes
from bench.methods.parts.hearing import bands, decoding, network
from bench.methods.parts.part_tracker import PartTracker
from bench.methods.parts.spectra import hertz
from bench.methods.parts.transcribe_then_sort import TranscribeThenSort
from bench.models import state
from bench.tasks.parts import TASK
from bench.tasks.parts.notes import PartInput, Parts

RATE = bands.RATE
# The lines cross, meet in a unison and repeat notes.
LINES = [67, 69, 69, 62, 60, 64, 71, 72], [60, 62, 65, 70, 69, 64, 62, 62]
DUET = Parts.from_parts(
    [
        (str(k), np.array([(0.2 + n / 2, 0.64 + n / 2, p) for n, p in enumerate(line)]))
        for k, line in enumerate(LINES)
    ]
)


def played(notes, cents=0.0, delay=0.0):
    """Ten harmonics that fall by 1/n: no sound that the network was trained on."""
    time, samples = np.arange(round(4.5 * RATE)) / RATE - delay, 0
    for onset, offset, pitch in notes:
        envelope = (np.minimum(time - onset, offset - time) / 0.015).clip(0, 1)
        sounds = np.flatnonzero(envelope)
        phases = 2 * np.pi * hertz(pitch + cents / 100) * time[sounds, None] * np.arange(1, 11)
        envelope[sounds] *= np.sin(phases) @ (1 / np.arange(1, 11))
        samples = samples + envelope / 8
    return samples


def stereo(cents=0.0):
    first, second = DUET.each()
    return np.array(
        [played(first, cents, -d) + 0.8 * played(second, cents + 6, d) for d in (1.5e-4, -1.5e-4)]
    )


def fitted(method):
    pieces = [Parts.from_parts([(s.name, s.notes) for s in compose_ensemble(seed, 20)]) for seed in range(3)]
    method.fit([Example(None, piece) for piece in pieces])
    return method


def heard(method, samples):
    return fitted(method).predict(PartInput(None, Recording.from_samples(samples, RATE)))


@pytest.mark.slow
@pytest.mark.parametrize("cents", [0, -40])
def test_the_tracker_hears_crossings_unisons_and_repeats_at_any_tuning(cents):
    assert TASK.evaluate(DUET, heard(PartTracker(), stereo(cents))).values["part_note_f"] > 0.9


def test_mono_audio_still_gives_notes():
    values = TASK.evaluate(DUET, heard(PartTracker(), stereo()[0])).values
    assert (values["note_f"] > 0.85, values["part_count_error"]) == (True, 0)


def test_harmonic_grouping_finds_plain_notes_and_the_paper_sorts_them():
    found = find_notes(Recording.from_samples(played(DUET.each()[1]), RATE))
    assert found == pytest.approx(DUET.each()[1], abs=0.06)
    assert TASK.evaluate(DUET, heard(FourCues(), stereo())).values["part_note_f"] > 0.6


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("method", [PartTracker, FourCues])
@pytest.mark.parametrize(
    "samples", [np.zeros((2, RATE)), np.arange(14).reshape(2, 7) / 20], ids=["silence", "7 samples"]
)
def test_audio_without_music_has_no_notes(method, samples):
    assert heard(method(), samples).names == ()


@pytest.mark.slow
def test_predict_needs_no_notes_and_writes_a_score(bench, tmp_path):
    soundfile.write(tmp_path / "duet.wav", stereo().T, RATE)
    small = ("dataset.size=2", "dataset.seconds=6", "dataset.corpus=folds", "executor=inline")
    assert bench("predict", "method=part_tracker", "audio=duet.wav", "out=parts.musicxml", *small).status == 0
    assert TASK.evaluate(DUET, TASK.read_prediction(tmp_path / "parts.musicxml")).values["part_note_f"] > 0.9


@pytest.mark.slow
def test_a_run_with_found_notes_is_ranked_by_part_note_f(bench, monkeypatch):
    monkeypatch.setattr("bench.running.saving._PLOTTED_ITEMS", 0)
    small = (
        "dataset.size=2",
        "dataset.seconds=6",
        "dataset.notes=found",
        "executor=inline",
        "tracking=false",
    )
    record = bench("run", "method=pitch_order", *small, "--json").record
    assert bench("show", record["run_id"], "--json").record["headline"] == "part_note_f"
    assert 0 < record["metrics"]["part_note_f"] < record["metrics"]["note_f"] < 1


def test_an_outside_transcribers_notes_go_to_the_sorter(monkeypatch):
    script = "bench.environments.script.ExternalScript"
    monkeypatch.setattr(f"{script}.__post_init__", lambda self: setattr(self, "_code", "stand-in"))
    monkeypatch.setattr(f"{script}.predict", lambda self, recording: Parts(DUET.notes, 0 * DUET.labels))
    methods = (
        TranscribeThenSort("", "parts", None, requirements=None, sorter=s)
        for s in ("part_tracker", "pitch_order")
    )
    tracked, ordered = (
        TASK.evaluate(DUET, heard(method, stereo())).values["part_note_f"] for method in methods
    )
    assert (tracked, ordered) == (1, 12 / 16)


@pytest.mark.parametrize("sorter", ["part_tracker", "pitch_order"])
def test_the_sorter_is_saved_without_the_transcribers_environment(monkeypatch, sorter):
    script = "bench.environments.script.ExternalScript"
    monkeypatch.setattr(f"{script}.__post_init__", lambda self: setattr(self, "_code", "stand-in"))
    monkeypatch.setattr(f"{script}.predict", lambda self, recording: Parts(DUET.notes, 0 * DUET.labels))
    fitted = TranscribeThenSort("", "parts", None, requirements=object(), sorter=sorter)
    unfitted = dict(vars(fitted))
    expected = heard(fitted, stereo())

    fresh = TranscribeThenSort("", "parts", None, requirements=object(), sorter=sorter)
    restored = state.restore(fresh, state.dump(fitted, unfitted))
    assert restored.learnt.keys() == fitted.learnt.keys()
    answer = restored.predict(PartInput(None, Recording.from_samples(stereo(), RATE)))
    assert list(answer.labels) == list(expected.labels)


def test_each_seats_share_is_that_of_the_multichannel_update_written_with_matrices():
    rng = np.random.default_rng(0)
    vectors = rng.normal(size=(3, 3, 1))
    vectors *= 0.9 / np.linalg.norm(vectors, axis=1, keepdims=True)
    pauli = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])
    seats, seen = (
        [np.eye(2) + np.tensordot(v, pauli, 1) for v in side]
        for side in (vectors[..., 0], [[0.3, -0.5, 0.1]])
    )
    shares = np.full(3, 1 / 3)
    for _ in range(bands._STEPS):
        inverse = np.linalg.inv(np.tensordot(shares, seats, 1))
        shares *= [
            (np.trace(inverse @ seen[0] @ inverse @ seat) / np.trace(inverse @ seat)).real for seat in seats
        ]
        shares /= shares.sum()
    observed = np.array([[[2], [0.6], [-1], [0.2]]], np.float32)
    assert bands._shares(observed, vectors.astype(np.float32)).ravel() == pytest.approx(shares, abs=1e-4)


def test_the_network_hears_the_same_in_blocks(monkeypatch):
    levels = bands.measure_bands(stereo().astype(np.float32), 0.0).levels
    whole = network.predict_activations(levels, levels)
    monkeypatch.setattr(network, "_BLOCK_FRAMES", 70)
    np.testing.assert_allclose(network.predict_activations(levels, levels), whole, atol=1e-4)


def test_a_start_splits_a_held_pitch_and_a_flicker_does_not():
    answers = np.zeros((2, 60, network.PITCHES), np.float32)
    answers[network.SOUNDS, 10:50, 32], answers[network.SOUNDS, 20, 32] = 0.95, 0.2
    answers[network.STARTS, [10, 30, 31], 32] = 0.9, 0.81, 0.8
    notes = np.sort(decoding.decode(answers), axis=0)
    assert notes[:, :2] / bands.FRAME_SECONDS == pytest.approx(np.array([[10, 29.5], [30.5, 49.5]]), abs=0.02)
    assert notes[:, 2].tolist() == [60, 60]


@pytest.mark.parametrize("cents", [-45, -10, 30])
def test_tuning(cents):
    samples = scipy.signal.sawtooth(2 * np.pi * hertz(57 + cents / 100) * np.arange(RATE) / RATE, 0.5)
    assert 100 * bands.find_tuning(samples[None]) == pytest.approx(cents, abs=3)


@pytest.mark.slow
def test_real_players_in_the_concert_hall(real_data):
    dataset = Bach10(root=real_data("bach10"), room=real_data("rooms") / "pori")
    example, method = dataset.load(dataset.items()[0]), fitted(PartTracker())
    given, found = (
        TASK.evaluate(example.reference, method.predict(PartInput(notes, example.input.recording))).values
        for notes in (example.input.notes, None)
    )
    assert given["part_accuracy"] > 0.9
    assert found["part_note_f_100ms"] > 0.45
