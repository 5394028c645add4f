"""Each network's NumPy form, which the product runs, equals its torch form on random inputs and weights."""

import numpy as np
import pytest

from bench.methods.chords.net.network import Network as ChordNetwork
from bench.methods.chords.net.qualities import NO_CHORD
from bench.methods.drums import network as drum_network
from bench.methods.drums.spectrum import BANDS as DRUM_BANDS
from bench.methods.parts.hearing import network as note_network
from bench.methods.parts.hearing.bands import BANDS as NOTE_BANDS
from bench.tasks.chords.vocabulary import UNKNOWN

pytestmark = pytest.mark.programs("torch")


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def with_noise(weights, rng, dtype):
    """Initial weights leave the biases at 0, where a mistake with them would not show."""
    return {
        name: (weight + rng.normal(0, 0.05, weight.shape)).astype(dtype) for name, weight in weights.items()
    }


def as_tensors(weights):
    import torch

    return {name: torch.tensor(weight, requires_grad=True) for name, weight in weights.items()}


@pytest.mark.parametrize("is_recurrent", [True, False])
def test_the_chord_network_gives_the_same_probabilities(is_recurrent, rng):
    import torch

    from tests.scripts.chord_network_in_torch import forward

    weights = with_noise(ChordNetwork.initial(5, rng).weights, rng, np.float64)
    inputs = rng.normal(size=(20, 5, 12))
    found = ChordNetwork(weights, is_recurrent).posteriors(inputs)

    with torch.no_grad():
        chord, bass, change = forward(torch.tensor(inputs[:, None]), as_tensors(weights), is_recurrent)
    expected = chord.softmax(dim=2), bass.softmax(dim=2), change.sigmoid()
    for ours, theirs in zip(found, expected, strict=True):
        np.testing.assert_allclose(ours, theirs[:, 0].numpy(), rtol=1e-6, atol=1e-8)


@pytest.mark.parametrize("is_recurrent", [True, False])
def test_the_chord_network_has_the_gradients_that_autograd_finds(is_recurrent, rng):
    import torch

    from tests.scripts.chord_network_in_torch import loss

    weights = with_noise(ChordNetwork.initial(5, rng).weights, rng, np.float64)
    inputs = rng.normal(size=(20, 3, 5, 12))
    targets = rng.integers([NO_CHORD, 12, 2], size=(20, 3, 3))
    targets[::5, :, 0] = NO_CHORD
    targets[rng.random(targets.shape) < 0.2] = UNKNOWN
    found = ChordNetwork(weights, is_recurrent).gradients(inputs, targets)

    tensors = as_tensors(weights)
    total = loss(torch.tensor(inputs), torch.tensor(targets), tensors, is_recurrent)
    expected = torch.autograd.grad(total, tensors, materialize_grads=True)
    assert found.keys() == weights.keys()
    for name in weights:
        np.testing.assert_allclose(found[name], expected[name].numpy(), rtol=1e-6, atol=1e-8, err_msg=name)


def test_the_drum_network_gives_the_same_logits(rng):
    import torch

    from scripts.drum_transcriber.gradients import Learner, forward

    weights = with_noise(Learner.initial(rng).weights, rng, np.float64)
    inputs = rng.normal(size=(2, 70, DRUM_BANDS, drum_network.INPUTS))
    with torch.no_grad():
        expected = torch.cat(forward(torch.tensor(inputs), as_tensors(weights)), dim=2).numpy()
    for passage, logits in zip(inputs, expected, strict=True):
        np.testing.assert_allclose(drum_network.forward(passage, weights), logits, rtol=1e-5, atol=1e-5)


@pytest.mark.parametrize("rows", [slice(0, note_network.PITCHES), slice(17, 47)], ids=["all", "some pitches"])
def test_the_note_network_gives_the_same_logits(rows, rng, tmp_path):
    import torch

    from scripts.note_network.model import Network

    torch.manual_seed(0)
    model = Network()
    initial = {name: tensor.numpy() for name, tensor in model.state_dict().items()}
    weights = with_noise(initial, rng, np.float32)
    model.load_state_dict(as_tensors(weights))
    np.savez(tmp_path / "weights.npz", **weights)
    # More than two of the NumPy form's chunks, and not a whole number of them.
    levels, own_levels = rng.integers(256, size=(2, 110, 2, NOTE_BANDS), dtype=np.uint8)
    found = note_network.forward(
        levels, own_levels, rows, note_network.read_weights(tmp_path / "weights.npz")
    )

    inputs = note_network.stack_harmonics(levels, own_levels, rows)
    with torch.no_grad():
        expected = model(torch.tensor(inputs[None]), torch.tensor([rows.start]))[0].numpy()
    np.testing.assert_allclose(found, expected, atol=1e-5 * np.abs(expected).max())
