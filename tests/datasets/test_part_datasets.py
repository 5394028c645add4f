import shutil

import numpy as np
import pytest
import soundfile
from scipy.io import savemat
from scipy.signal import coherence

from bench.datasets.parts.bach10 import Bach10
from bench.datasets.parts.counterpoint import compose_ensemble
from bench.datasets.parts.demo import DemoEnsembles
from bench.datasets.parts.ensemble import Ensemble
from bench.datasets.parts.folder import PartsFolder
from bench.datasets.parts.mistakes import with_mistakes
from bench.datasets.parts.quartets import Quartets, perform
from bench.datasets.parts.rwc_classical import RwcClassicalRendered
from bench.datasets.parts.rwc_scores import join_pizzicato
from bench.datasets.parts.stage import Room, impulse_response, record, seat_angles
from bench.errors import InputError
from bench.tasks.parts import TASK
from bench.tasks.parts.notes import Parts
from bench.tasks.parts.staff import Staff

RATE = 22050


def write_score(path, lowest=48):
    path.parent.mkdir(parents=True, exist_ok=True)
    voices = [
        np.array([[0, 0.4, pitch], [0.4, 0.8, pitch + 2]]) for pitch in range(lowest + 21, lowest - 1, -7)
    ]
    TASK.write(Parts.from_parts(list(zip("satb", voices, strict=True))), path)
    return path


@pytest.fixture
def data(tmp_path, monkeypatch):
    monkeypatch.setenv("BENCH_DATA", str(tmp_path / "data"))
    return tmp_path / "data"


@pytest.fixture
def rwc_files(data):
    return [write_score(data / f"rwc/MIDI_aligned/RWC-C/RWC_C0{n}.mid", 30 + n) for n in (11, 12, 13)]


@pytest.mark.parametrize("angle", [-90, -20, 0, 7, 60])
@pytest.mark.parametrize("hertz", [110, 1000, 7000])
def test_the_delay_between_microphones_is_exact_to_a_fraction_of_a_sample(angle, hertz):
    time = np.arange(4000) / RATE
    stereo = record([np.sin(2 * np.pi * hertz * time)], [angle], RATE, Room())
    lead = 0.2 * np.sin(np.radians(angle)) / 343
    expected = np.sin(2 * np.pi * hertz * (time + np.array([[-lead / 2], [lead / 2]])))
    assert abs(stereo - expected)[:, 100:-100].max() < 1e-3


def test_seats_are_centred_and_never_pass_the_sides():
    assert seat_angles(4, 40).tolist() == [-60, -20, 20, 60]
    assert seat_angles(5, 60).tolist() == [-90, -45, 0, 45, 90]
    assert seat_angles(1, 40).tolist() == [0]


def test_reverberation_has_the_stated_decay_and_is_diffuse():
    tail = impulse_response(0, RATE, 2.0, np.random.default_rng(0))[:, 200:]
    remaining = 10 * np.log10(np.cumsum(tail[0, ::-1] ** 2)[::-1])
    assert remaining[0] - remaining[RATE] == pytest.approx(30, abs=1)
    hertz, shared = coherence(*tail, fs=RATE)
    assert shared[hertz < 150].mean() > 0.8
    assert shared[hertz > 3000].mean() < 0.1


def test_noise_has_the_stated_level():
    stems = [np.sin(np.arange(RATE) / 5)]
    clean, noisy = (record(stems, [20], RATE, Room(snr=snr)) for snr in (None, 10))
    assert 20 * np.log10(clean.std() / (noisy - clean).std()) == pytest.approx(10, abs=0.2)


def test_composed_voices_cross():
    def crosses(staves):
        heights = [np.interp(np.arange(24), *staff.notes[:, [0, 2]].T) for staff in staves]
        return any(min((a > b).mean(), (a < b).mean()) > 0.2 for a in heights for b in heights)

    assert sum(crosses(compose_ensemble(seed, 24)) for seed in range(10)) >= 8


def test_jitter_moves_the_notes_and_leaves_the_audio():
    exact, loose = (DemoEnsembles(seconds=3, jitter=jitter) for jitter in (0, 0.02))
    first, second = exact.load(exact.items()[0]), loose.load(loose.items()[0])
    assert first.input.recording == second.input.recording
    assert np.array_equal(second.input.notes, second.reference.notes)
    assert 0.005 < abs(np.sort(first.input.notes[:, 0]) - np.sort(second.input.notes[:, 0])).max() < 0.0211


def test_the_paper_s_instruments(data):
    for name in ("Pachelbel - Canon", "Auld Lang Syne", "canon_by_bach"):
        write_score(data / "scores" / f"{name}.mid")

    def players(**config):
        dataset = Ensemble(**config)
        return [
            (staff.name, staff.notes[0, 4], len(staff.notes)) for staff in dataset.staves(dataset.items()[0])
        ]

    assert players(piece="pachelbel") == [
        ("violin", 40, 2),
        ("flute", 73, 2),
        ("trumpet", 56, 2),
        ("piano", 0, 2),
    ]
    assert players(piece="auld_lang_syne", trio=True) == [
        ("flute", 73, 2),
        ("violin", 40, 2),
        ("piano", 0, 4),
    ]
    assert players(piece="auld_lang_syne") == players(piece="bach") == [(name, 0, 2) for name in "satb"]


def test_the_stage_is_the_only_room(data):
    write_score(data / "scores" / "pachelbel_canon.mid")
    audio = Ensemble().load(Ensemble().items()[0]).input.recording.load(RATE)
    assert audio[-RATE // 10 :].std() < 1e-3 * audio.std()


def test_training_falls_back_from_rwc_to_the_folds_to_composed_pieces(data, rwc_files):
    def corpora(dataset):
        return {dataset.load(item).reference.corpus for item in dataset.split(2, 0)[0].train}

    write_score(data / "scores/a.mid")
    assert corpora(Ensemble()) == {"RWC Classical's MIDI"}
    assert corpora(Ensemble(corpus="folds")) == {"composed ensembles"}
    write_score(data / "scores/b.mid", 50)
    shutil.rmtree(data / "rwc")
    assert corpora(Ensemble()) == {"the training folds"}
    with pytest.raises(InputError, match="RWC files are missing"):
        Ensemble(corpus="rwc_classical").training_items()


def test_the_piece_under_test_is_never_trained_on(data, rwc_files, tmp_path):
    (tmp_path / "own").mkdir()
    shutil.copy(rwc_files[1], tmp_path / "own/renamed.mid")
    write_score(tmp_path / "own/rwc_c013 edited.mid", 60)
    for name in ("renamed", "rwc_c013 edited"):
        soundfile.write(tmp_path / f"own/{name}.wav", np.zeros(len(name)), RATE)
    for dataset in (
        RwcClassicalRendered(),
        Ensemble(root=tmp_path / "own"),
        PartsFolder(root=tmp_path / "own"),
    ):
        trained = {fold.test[0].id: [item.id for item in fold.train] for fold in dataset.split(2, 0)}
        assert [trained[item.id] for item in dataset.items()] == [
            ["RWC_C011", "RWC_C013"],
            ["RWC_C011", "RWC_C012"],
        ]


def test_pizzicato_goes_to_the_player_who_is_not_bowing():
    def staff(name, program, *onsets):
        return Staff(name, np.array([(onset, onset + 1, 60, 80, program) for onset in onsets], float))

    joined = join_pizzicato([staff("violin", 40, 0, 1, 2), staff("cello", 42, 0), staff("PIZZ", 45, 1, 2)])
    assert [(part.name, part.notes[:, 4].tolist()) for part in joined] == [
        ("violin", [40] * 3),
        ("cello", [42, 45, 45]),
    ]


def test_bach10_frames_pitches_and_a_missing_stem(data):
    folder = data / "bach10/01-Piece"
    folder.mkdir(parents=True)
    players = np.empty((4, 1), object)
    for index, pitch in enumerate((72.3, 67.55, 64.3, 48.2)):
        players[index, 0] = np.empty((1, 1), object)
        players[index, 0][0, 0] = np.array([np.arange(11, 31), np.full(20, pitch)])
    savemat(folder / "01-Piece-GTNotes.mat", {"GTNotes": players})
    for name in ("violin", "clarinet", "saxphone", "bassoon"):
        soundfile.write(folder / f"01-Piece-{name}.wav", 0.1 * np.sin(np.arange(20000) / len(name)), 44100)
    (item,) = Bach10().items()
    example = Bach10().load(item)
    assert example.input.notes.tolist() == [[0.118, 0.318, pitch] for pitch in (72, 67, 64, 48)]
    assert example.input.recording.channels == 2
    (folder / "01-Piece-clarinet.wav").unlink()
    with pytest.raises(InputError, match="lacks the stem 01-Piece-clarinet"):
        Bach10().load(item)


def test_data_check_names_a_damaged_score(bench, data):
    write_score(data / "scores/good.mid")
    (data / "scores/bad.mid").write_text("junk")
    (warning,) = bench("data", "check", "dataset=ensemble", "--json").record["warnings"]
    assert "bad.mid is not readable MIDI" in warning


@pytest.mark.parametrize("name", ["ensemble", "bach10", "quartets", "rwc_classical_rendered"])
def test_absent_data_is_explained(bench, data, name):
    output = bench("run", "method=pitch_order", f"dataset={name}", "executor=inline", "tracking=false")
    assert output.status == 2
    assert "Traceback" not in output.err


@pytest.mark.slow
def test_real_quartets_have_four_players(real_data):
    dataset = RwcClassicalRendered(root=real_data("rwc"))
    quartets = [item for item in dataset.items() if item.id in ("RWC_C013", "RWC_C014", "RWC_C015")]
    assert {len(dataset.staves(item)) for item in quartets} == {4}


def test_found_notes_are_withheld_and_errors_spoil_only_what_is_given():
    given, found, spoilt = (
        (dataset := DemoEnsembles(seconds=3, **options)).load(dataset.items()[0])
        for options in ({}, {"notes": "found"}, {"errors": 0.3})
    )
    assert found.input.notes is None
    assert not np.array_equal(spoilt.input.notes, given.input.notes)
    for example in (found, spoilt):
        assert example.input.recording == given.input.recording
        assert np.array_equal(example.reference.notes, given.reference.notes)
    for clash in ({"errors": 0.1}, {"jitter": 0.1}):
        with pytest.raises(InputError, match="notes=found gives none"):
            DemoEnsembles(notes="found", **clash)


def test_a_third_of_the_mistakes_is_of_each_kind():
    notes = np.column_stack([np.arange(100), np.arange(100) + 1, np.full(100, 60)]).astype(float)
    given = with_mistakes(notes, 0.3, np.random.default_rng(0))
    is_original = given[:, 0] % 1 == 0
    assert (is_original.sum(), (given[is_original, 2] != 60).sum(), (~is_original).sum()) == (90, 10, 10)


def test_a_quartets_excerpts_differ_and_share_a_fold_with_its_copies(data):
    for index, name in enumerate(("Haydn/Op_1/a", "Haydn/Op_2/a", "Mozart/K_80/b", "copy")):
        onsets = np.arange(40) / 2
        lines = [
            np.column_stack([onsets, onsets + 0.5, low + index % 3 + np.arange(40) // 2]) for low in (70, 50)
        ]
        (path := data / f"quartets/{name}.musicxml").parent.mkdir(parents=True, exist_ok=True)
        TASK.write(Parts.from_parts(list(zip("ab", lines, strict=True))), path)
    dataset = Quartets(seconds=3)
    items = dataset.items()
    assert (len({item.id for item in items}), len({item.units for item in items})) == (6, 3)
    assert items[-1].tags == {"work": "K 80", "composer": "Mozart"}
    for fold in dataset.split(2, 0):
        assert fold.train and not {item.group for item in fold.train} & {item.group for item in fold.test}
    early, late = (dataset.staves(item)[0].notes for item in items[:2])
    assert len(early) == len(late) == 6
    assert early[0, 2] < late[0, 2]


def test_a_performance_keeps_the_order_of_notes_and_hides_which_follows_which():
    onsets = np.arange(200) / 8
    line = Staff(
        "", np.column_stack([onsets, onsets + 1 / 8, 60 + np.arange(200) % 7, np.tile([90, 40], (200, 1))])
    )
    first, second = (
        staff.notes[staff.notes[:, 0].argsort()]
        for staff in perform([line, line], 25, np.random.default_rng(0))
    )
    assert first[:, 2].tolist() == line.notes[:, 2].tolist()
    assert (first[:, 0] - second[:, 0]).std() == pytest.approx(0.015 * 2**0.5, rel=0.2)
    gaps = [np.median(abs(other[1:, 0] - first[:-1, 1])) for other in (first, second)]
    assert gaps[0] == pytest.approx(gaps[1], rel=0.3)
