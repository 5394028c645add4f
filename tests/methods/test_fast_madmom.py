"""Each stage of madmom_fast against madmom's own."""

import numpy as np
import pytest

from bench.datasets.beats.demo import DemoBeats
from bench.errors import InputError
from bench.media.audio import Recording
from bench.methods.dsp.beats_madmom import _processors
from bench.methods.dsp.fast_madmom import fast_madmom_beats, weights
from bench.methods.dsp.fast_madmom.decoder import decode_bars
from bench.methods.dsp.fast_madmom.features import RATE, spectral_features
from bench.methods.dsp.fast_madmom.network import beat_activations
from bench.methods.dsp.madmom_loader import has_madmom, madmom_signal

needs_madmom = pytest.mark.skipif(not has_madmom(), reason="needs madmom")


def pulses(period, metre, frames, seed):
    """Noisy activations of a drifting pulse that starts anywhere, with some beats missing."""
    rng = np.random.default_rng(seed)
    activations = rng.uniform(0.001, 0.02, (frames, 2)) * rng.choice([1, 8], (frames, 1), p=[0.97, 0.03])
    beats = np.cumsum(period * rng.normal(1, 0.04, frames // period + 2)) - rng.uniform(0, period)
    for count, frame in enumerate(beats.astype(int), rng.integers(metre)):
        if 0 <= frame < frames and rng.random() < 0.85:
            activations[frame, int(count % metre == 0)] = rng.uniform(0.2, 0.8)
    return activations.astype(np.float32)


@pytest.mark.slow
@needs_madmom
def test_features_activations_and_beats_are_madmoms():
    demo = DemoBeats(size=1, seconds=10)
    excerpt = Recording.from_samples(demo.load(demo.items()[0]).input.load(RATE)[: 3 * RATE], RATE)
    signal, (network, decoder) = madmom_signal(excerpt), _processors()
    features, expected = spectral_features(np.asarray(signal)), network(signal)
    assert features == pytest.approx(np.asarray(network.processors[0](signal)), abs=1e-4)
    assert beat_activations(features, weights.installed_networks()) == pytest.approx(expected, abs=1e-3)
    assert len(decoder(expected)) > 2
    assert fast_madmom_beats(excerpt).tolist() == decoder(expected).tolist()


@pytest.mark.slow
@needs_madmom
@pytest.mark.parametrize(
    ("period", "metre", "frames"),
    [(28, 4, 300), (48, 3, 600), (64, 4, 600), (108, 3, 700), (80, 5, 700), (20, 4, 200), (50, 4, 60)],
)
def test_the_decoder_finds_madmoms_path(period, metre, frames):
    for seed in range(2):
        activations = pulses(period, metre, frames, seed)
        assert decode_bars(activations).tolist() == _processors()[1](activations).tolist()


def test_the_decoder_takes_certainty_and_finds_nothing_in_faint_activations():
    activations = np.zeros((601, 2), np.float32)
    assert decode_bars(activations + 0.04).shape == (0, 2)
    activations[::50, 0] = 1
    activations[::150] = 0, 1
    assert decode_bars(activations).tolist() == [[beat / 2, beat % 3 + 1] for beat in range(13)]


def test_missing_weights_name_the_remedy(monkeypatch):
    monkeypatch.setattr(weights, "_FILES", "nowhere/*.pkl")
    with pytest.raises(InputError, match="pip install"):
        weights.installed_networks.__wrapped__()
