import librosa
import numpy as np
import pytest

from bench.datasets.boundaries.demo import DemoBoundaries
from bench.media.audio import Recording
from bench.methods.boundaries import spectra
from bench.methods.boundaries.genre_novelty import GenreNovelty, Rule, coincide, divide
from bench.methods.boundaries.novelty import foote_novelty, moving_average
from bench.methods.boundaries.paper_features import estimate_tempo, rhythmogram
from bench.tasks.boundaries.sections import bar_seconds


def test_the_papers_worked_example():
    mfcc = [54.8, 43.5, 99.8, 39.0, 52.7, 59.5, 137.9]
    chroma = [121.7, 101.6, 124.5, 100.6, 114.3, 126.5]
    rhythm = [97.0, 95.0, 118.5, 83.0, 96.5, 98.5, 132.5]
    assert coincide([mfcc, chroma, rhythm], bar_seconds(80)) == [98.5]
    assert coincide([mfcc, chroma, rhythm], bar_seconds(80), merge=False) == [98.5]


def test_one_meeting_of_candidates_is_one_boundary():
    assert coincide([[10.0, 11.0, 40.0], [11.5, 41.0], [11.8, 39.5]], 2.0) == [10.0, 39.5]


def test_the_paper_keeps_a_boundary_within_a_bar_of_the_last():
    assert coincide([[10.0, 11.0], [11.5], [11.8]], 2.0, merge=False) == [10.0, 11.0]


def test_novelty_equals_the_checkerboard_on_the_full_matrix():
    frames = np.random.default_rng(0).normal(size=(60, 13))
    norms = np.linalg.norm(frames, axis=1)
    similarity = frames @ frames.T / np.outer(norms, norms)
    x, y = np.meshgrid(*[np.arange(-5, 5) + 0.5] * 2)
    kernel = np.sign(x * y) * np.exp(-(x**2 + y**2) / (2 * 2.5**2))
    expected = [(similarity[i - 5 : i + 5, i - 5 : i + 5] * kernel).sum() for i in range(5, 55)]
    assert foote_novelty(frames, 10)[5:55] == pytest.approx(expected)


def test_equation_2_is_one_sided_and_the_centred_form_keeps_peaks_in_place():
    peak = np.exp(-0.5 * ((np.arange(100) - 50) / 4) ** 2)
    assert moving_average(peak, 10, centred=False)[52] == pytest.approx(peak[43:53].mean())
    assert moving_average(peak, 10, centred=True).argmax() == 50


def spikes(heights):
    curve = np.full(200, 0.01)
    curve[list(heights)] = list(heights.values())
    return curve


def test_dividing_goes_breadth_first_and_stops_at_maxseg_or_short_segments():
    curve = spikes({100: 1.0, 50: 0.4, 150: 0.5, 20: 0.2, 102: 0.9})
    assert divide(curve, 5, Rule(0.7, 8, 30, "frames")) == [100, 50, 150, 20]
    assert divide(curve, 5, Rule(0.7, 2, 30, "frames")) == [100, 50]
    assert divide(curve, 5, Rule(0.7, 8, 100, "frames")) == [100]


def test_check_refuses_many_high_points():
    assert not Rule(0.7, 8, 30, "peaks").check(spikes(dict.fromkeys(range(10, 100, 10), 0.5)))
    assert Rule(0.7, 8, 30, "peaks").check(spikes(dict.fromkeys(range(10, 90, 10), 0.5)))
    assert Rule(0.7, 8, 30, "peaks").check(np.hanning(200))
    assert not Rule(0.7, 8, 30, "frames").check(np.hanning(200))


def test_the_listing_of_algorithm_2_counts_low_points():
    rule = Rule(0.7, 8, 30, "frames_below")
    assert rule.check(1 - spikes({50: 0.9})) and not rule.check(spikes({50: 1.0}))


def test_the_plain_rhythmogram_is_the_autocorrelation_of_the_flux():
    flux = np.random.default_rng(0).random(1000)
    window = flux[312:712]  # Centred on the half second from frame 500.
    expected = np.correlate(window, window, "full")[399:599]
    assert rhythmogram(flux, 25, plain=True)[20] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("switch", "moved"),
    [
        ({"first_mfcc": 0}, {"mfcc"}),
        ({"normalised_chroma": False}, {"chroma"}),
        ({"plain_rhythmogram": True}, {"rhythm"}),
        ({"frame_rate": 2}, {"mfcc", "chroma"}),
        ({"printed_average": True}, {"mfcc", "chroma", "rhythm"}),
    ],
)
def test_each_switch_moves_its_own_curves(switch, moved):
    demo = DemoBoundaries(size=1)
    piece = demo.load(demo.items()[0]).input
    usual, switched = (GenreNovelty(**config).predict(piece).curves for config in ({}, switch))
    assert {name for name in usual if not np.array_equal(usual[name].values, switched[name].values)} == moved
    assert all(curve.times[-1] == pytest.approx(piece.duration, abs=0.6) for curve in switched.values())


@pytest.mark.parametrize("tempo", [75, 100, 150])
def test_the_tempo_of_a_pulse(tempo):
    flux = (np.arange(1500) % (3000 // tempo) == 0).astype(float)
    assert estimate_tempo(rhythmogram(flux, 25)) == tempo


def test_the_spectrogram_in_pieces_equals_librosas():
    recording = Recording.from_samples(np.random.default_rng(0).uniform(-0.5, 0.5, 600_000), spectra.RATE)
    pieces = list(spectra.magnitude_pieces(recording))
    assert len(pieces) > 1
    expected = abs(librosa.stft(recording.load(spectra.RATE), n_fft=2048, hop_length=441)).T
    np.testing.assert_allclose(np.concatenate(pieces), expected, atol=1e-3)


def test_features_can_be_switched_off():
    demo = DemoBoundaries(size=1)
    sections = GenreNovelty(chroma=False, rhythm=False).predict(demo.load(demo.items()[0]).input)
    assert list(sections.curves) == ["mfcc"]
    assert sections.boundaries and set(sections.boundaries) <= set(sections.curves["mfcc"].candidates)
    with pytest.raises(ValueError, match="at least one"):
        GenreNovelty(mfcc=False, chroma=False, rhythm=False)
