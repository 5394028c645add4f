import h5py
import numpy as np
import pytest
import soundfile

from bench.datasets.parts.demo import DemoEnsembles
from bench.datasets.parts.rooms import LEAD_SECONDS, read_room
from bench.errors import InputError

RATE = 22050
AZIMUTHS = np.arange(-90, 91, 30)


def response(azimuth, delay=200):
    """Earlier and louder in the left channel for a source on the left, at a positive azimuth."""
    taps = np.zeros((2, 600))
    taps[0, delay - azimuth // 30], taps[1, delay + azimuth // 30] = 1 + azimuth / 200, 1 - azimuth / 200
    return taps


def write_sofa(path, layout="spherical", **changes):
    angles = np.radians(AZIMUTHS)
    around = np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])
    fields = {
        "Data.IR": [response(azimuth) for azimuth in AZIMUTHS],
        "Data.SamplingRate": [RATE],
        "SourcePosition": np.column_stack([AZIMUTHS % 360, 0 * angles, 1 + 0 * angles]),
    } | {
        "clockwise": {"SourcePosition": np.column_stack([-AZIMUTHS, 0 * angles, 1 + 0 * angles])},
        "cartesian": {"SourcePosition": 2 * around + 5, "ListenerPosition": [[5, 5, 5]]},
        "turning": {"SourcePosition": [[0, 0, 2]], "ListenerView": around * [1, -1, 1]},
        "delays apart": {
            "Data.IR": [response(0) * [[1 + a / 200], [1 - a / 200]] for a in AZIMUTHS],
            "Data.Delay": np.column_stack([9 - AZIMUTHS // 30, 9 + AZIMUTHS // 30]),
        },
    }.get(layout, {})
    with h5py.File(path, "w") as file:
        for name, value in (fields | changes).items():
            if value is not None:
                file[name] = np.array(value, float)
        if "SourcePosition" in file:
            file["SourcePosition"].attrs["Type"] = np.bytes_(
                "cartesian" if layout == "cartesian" else "spherical"
            )
    return path


def lags(responses):
    """Samples by which the right channel is later."""
    return [int(np.diff(abs(taps).argmax(axis=1))[0]) for taps in responses]


@pytest.mark.parametrize("layout", ["spherical", "clockwise", "cartesian", "turning", "delays apart"])
def test_players_sit_from_the_left_at_their_angles(tmp_path, layout):
    seated = read_room(write_sofa(tmp_path / "a.sofa", layout)).seat(3, 60, RATE)
    assert lags(seated) == [4, 0, -4]
    assert [abs(taps).argmax(axis=1).min() for taps in seated] == [round(LEAD_SECONDS * RATE)] * 3
    assert [(taps**2).sum() for taps in seated] == pytest.approx([2] * 3)


def test_two_players_never_share_the_nearest_place(tmp_path):
    assert len(set(lags(read_room(write_sofa(tmp_path / "a.sofa")).seat(3, 5, RATE)))) == 3


@pytest.fixture
def hall(tmp_path):
    (tmp_path / "hall").mkdir()
    for listener, azimuths in ((1, (-30, 60)), (2, (90, 0))):
        for place, azimuth in enumerate(azimuths):
            taps = response(azimuth, 100 + 300 * place).T / 2
            soundfile.write(tmp_path / f"hall/s{place}_r{listener}.wav", taps, RATE)
    return tmp_path / "hall"


def test_a_folder_gives_one_listeners_places(hall):
    assert [lags(read_room(hall, choice).seat(2, 40, RATE)) for choice in (0, 1)] == [[4, -2], [6, 0]]


def test_a_piece_keeps_as_many_players_as_the_room_has_places_and_its_timing(hall):
    dry, heard = DemoEnsembles(seconds=2, players=2), DemoEnsembles(seconds=2, room=hall)
    first, second = (dataset.load(dataset.items()[0]) for dataset in (dry, heard))
    assert (len(second.reference.names), second.reference.notes.tolist()) == (
        2,
        first.reference.notes.tolist(),
    )
    starts = [np.argmax(abs(example.input.recording.load(RATE)) > 0.01) / RATE for example in (first, second)]
    assert starts[0] == pytest.approx(starts[1], abs=0.003)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"Data.IR": None}, "no impulse responses"),
        ({"Data.IR": np.ones((7, 4, 9))}, "two receivers"),
        ({"Data.IR": np.full((7, 2, 9), np.nan)}, "not a number"),
        ({"Data.SamplingRate": [0]}, "sample rate is 0"),
        ({"SourcePosition": None}, "where its sources are"),
        ({"SourcePosition": np.ones((3, 3))}, "do not fit"),
    ],
)
def test_a_sofa_file_that_cannot_be_used_is_named(tmp_path, changes, cause):
    with pytest.raises(InputError, match=rf"a\.sofa.*{cause}"):
        read_room(write_sofa(tmp_path / "a.sofa", **changes))


def test_other_things_are_no_room(tmp_path, hall):
    write_sofa(tmp_path / "office.sofa")
    soundfile.write(hall / "s0_r1.wav", np.ones(9) / 2, RATE)
    for path, cause in (
        (hall, "1 channel"),
        (hall / "s0_r1.wav", "not a SOFA file"),
        (tmp_path / "x", "no room"),
    ):
        with pytest.raises(InputError, match=cause):
            read_room(path)


def test_the_measured_rooms(real_data):
    office = read_room(real_data("rooms") / "surrey/UniS_Room_A_BRIR_16k.sofa").seat(4, 40, RATE)
    balances = [(taps[0] ** 2).sum() for taps in office]
    assert balances[0] > 1.5 > 0.5 > balances[-1]
    assert len(read_room(real_data("rooms") / "pori").responses) == 3


@pytest.mark.parametrize("seed", range(4))
def test_the_order_gain_and_distance_of_measurements_change_nothing(tmp_path, seed):
    rng = np.random.default_rng(seed)
    azimuths = rng.permutation(AZIMUTHS)
    changes = {
        "Data.IR": [response(a, rng.integers(100, 400)) * rng.uniform(0.01, 9) for a in azimuths],
        "SourcePosition": np.column_stack(
            [azimuths + 360 * rng.integers(2), 0 * azimuths, rng.uniform(1, 9, 7)]
        ),
    }
    plain, shuffled = (
        read_room(write_sofa(tmp_path / "a.sofa", **c)).seat(3, 60, RATE) for c in ({}, changes)
    )
    for first, second in zip(plain, shuffled, strict=True):
        np.testing.assert_allclose(first[:, :150], second[:, :150], atol=1e-5)
