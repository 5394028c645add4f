"""Each trainer's `main` composes a few pieces, learns from them, and writes weights that the product runs.

The real sound fonts and kits are large, so pretty_midi's font stands in for them, with few instruments.
"""

import copy
import importlib

import numpy as np
import pytest
import soundfile

from bench.media.audio import Recording
from bench.media.sound_fonts import sound_font
from bench.methods.chords import chord_net
from bench.methods.chords.net.network import Network as ChordNetwork
from bench.methods.drums import transcriber
from bench.methods.drums.network import read_weights as read_drum_weights
from bench.methods.parts.hearing import bands
from bench.methods.parts.hearing import network as note_network
from bench.tasks.chords.vocabulary import UNKNOWN
from scripts.chord_net import instruments
from scripts.drum_transcriber import sounds
from scripts.note_network import players

needs_torch = pytest.mark.programs("torch")
RATE = bands.RATE
TRIAD = np.sin(2 * np.pi * np.outer(np.arange(2 * RATE) / RATE, [262, 330, 392])).mean(
    axis=1, dtype=np.float32
)


@pytest.fixture
def fonts(tmp_path, monkeypatch):
    """A folder with every font that a trainer asks for. Only the first is played, at a few pitches."""
    folder = tmp_path / "share/sounds/sf2"
    folder.mkdir(parents=True)
    for name in {*instruments.FONTS, *sounds.FONTS, *players.FONTS}:
        (folder / name).symlink_to(sound_font())
    families = {}
    for family, (programs, _, _) in instruments._FAMILIES.items():
        families[family] = (programs[:1], 52, 55)
    monkeypatch.setattr(instruments, "FONTS", instruments.FONTS[:1])
    monkeypatch.setattr(instruments, "_FAMILIES", families)
    monkeypatch.setattr(instruments, "_KITS", (0,))
    monkeypatch.setattr(instruments, "_SINGERS", 1)
    monkeypatch.setattr(sounds, "_KITS_BY_FONT", {sounds.FONTS[0]: (0,)})
    monkeypatch.setattr(players, "FONTS", players.FONTS[:1])
    monkeypatch.setattr(players, "_SUSTAINED", {40: (55, 70)})
    monkeypatch.setattr(players, "_STRUCK", {0: (48, 63)})
    monkeypatch.setattr(players, "_INVENTED", 1)
    return folder


@pytest.fixture
def share(fonts):
    """The fonts, a Hydrogen kit of one drum, and samples under Sonic Pi's names. Each is a burst of noise."""
    folder = fonts.parents[1]
    burst = np.random.default_rng(0).uniform(-0.5, 0.5, 4000) * np.linspace(1, 0, 4000)
    kit = folder / "hydrogen/data/drumkits/kit"
    kit.mkdir(parents=True)
    (kit / "drumkit.xml").write_text(
        "<drumkit_info><instrument><name>Snare</name><filename>a.flac</filename></instrument></drumkit_info>"
    )
    soundfile.write(kit / "a.flac", burst, RATE)
    (folder / sounds.SAMPLES).mkdir(parents=True)
    for patterns in sounds._SAMPLES_BY_KIND.values():
        soundfile.write(folder / sounds.SAMPLES / f"{patterns[0].replace('*', 'a')}.flac", burst, RATE)
    return folder


def record_calls(monkeypatch, owner, name):
    """A list that gets a copy of the arguments of each call, as they were before it."""
    calls = []
    function = getattr(owner, name)

    def recording(*arguments):
        calls.append(copy.deepcopy(arguments))
        return function(*arguments)

    monkeypatch.setattr(owner, name, recording)
    return calls


def check_weights(written, initial, shipped):
    """The file has the arrays of the shipped one, and training has moved each."""
    with np.load(written) as trained, np.load(shipped) as expected:
        assert set(trained) == set(expected)
        for name, weight in trained.items():
            assert (weight.shape, weight.dtype) == (expected[name].shape, expected[name].dtype), name
            assert np.isfinite(weight).all(), name
            assert np.abs(weight - initial[name].astype(weight.dtype)).max() > 1e-5, name


def check_losses(before, after):
    assert np.isfinite([before, after]).all()
    assert after < before


def chord_loss(network, inputs, targets):
    """The cross-entropy of the chords of a batch."""
    total = 0.0
    for passage in range(inputs.shape[1]):
        chords = network.posteriors(inputs[:, passage])[0]
        classes = targets[:, passage, 0]
        frames = np.flatnonzero(classes != UNKNOWN)
        total -= np.log(chords[frames, classes[frames]]).sum()
    return total


@pytest.mark.slow
def test_the_chord_trainer(fonts, tmp_path, monkeypatch):
    from scripts.chord_net import train

    steps = record_calls(monkeypatch, ChordNetwork, "gradients")
    out = tmp_path / "weights.npz"
    train.main(["--fonts", str(fonts), "--pieces", "2", "--steps", "10", "--out", str(out)])

    assert len(steps) == 10 + 2  # Both stages.
    initial, inputs, targets = steps[0]
    check_weights(out, initial.weights, chord_net.WEIGHTS)
    check_losses(chord_loss(initial, inputs, targets), chord_loss(ChordNetwork.read(out), inputs, targets))

    monkeypatch.setattr(chord_net, "WEIGHTS", out)
    method = chord_net.ChordNet(weights="shipped", beats="none")
    chords = method.predict(Recording.from_samples(TRIAD, RATE))
    assert chords.intervals.max() == pytest.approx(2)
    np.testing.assert_array_equal(
        method.networks[0].weights["output"], ChordNetwork.read(out).weights["output"]
    )


@pytest.mark.slow
@needs_torch
def test_the_drum_trainer(share, tmp_path, monkeypatch):
    import torch

    from scripts.drum_transcriber import gradients, train

    def loss(weights, inputs, targets):
        tensors = {name: torch.tensor(weight) for name, weight in weights.items()}
        return gradients.compute_loss(torch.tensor(inputs), torch.tensor(targets), tensors).item()

    monkeypatch.setattr(train, "_TAKES_PER_BAND", 2)
    monkeypatch.setattr(train, "_SINGERS_PER_BAND", 1)
    monkeypatch.setattr(train, "_BATCH_SIZE", 2)
    steps = record_calls(monkeypatch, gradients.Learner, "gradients")
    out = tmp_path / "weights.npz"
    try:
        train.main(["--share", str(share), "--bands", "1", "--steps", "12", "--out", str(out)])
    finally:
        torch.set_flush_denormal(False)  # It holds for the whole thread, and so for later tests.

    assert len(steps) == 12
    initial, inputs, targets = steps[0]
    check_weights(out, initial.weights, transcriber.WEIGHTS)
    check_losses(loss(initial.weights, inputs, targets), loss(read_drum_weights(out), inputs, targets))

    recording = Recording.from_samples(TRIAD, RATE)
    trained = transcriber.find_strokes(recording, out)
    shipped = transcriber.find_strokes(recording)
    assert trained.shares.shape == shipped.shares.shape
    assert not np.array_equal(trained.shares, shipped.shares)


@pytest.mark.slow
@needs_torch
def test_the_note_trainer(fonts, tmp_path, monkeypatch):
    import torch

    from scripts.note_network import train

    monkeypatch.setattr(train, "_BATCH_SIZE", 1)
    steps = record_calls(monkeypatch, train, "compute_loss")
    out = tmp_path / "weights.npz"
    train.main(["--fonts", str(fonts), "--pieces", "2", "--steps", "12", "--out", str(out)])

    assert len(steps) == 12
    model, clips = steps[0]
    initial = {name: tensor.numpy() for name, tensor in model.state_dict().items()}
    check_weights(out, initial, note_network.WEIGHTS)
    weights = note_network.read_weights(out)
    before = train.compute_loss(model, clips).item()
    model.load_state_dict({name: torch.tensor(weight) for name, weight in weights.items()})
    check_losses(before, train.compute_loss(model, clips).item())

    monkeypatch.setattr(note_network, "shipped_weights", lambda: weights)
    levels = bands.measure_bands(np.stack([TRIAD, TRIAD]), 0.0).levels
    activations = note_network.predict_activations(levels, levels)
    assert activations.shape == (2, len(levels), note_network.PITCHES)
    assert np.all((activations > 0) & (activations < 1))


@pytest.mark.parametrize(
    ("trainer", "option"),
    [
        ("chord_net", "--fonts"),
        ("drum_transcriber", "--share"),
        pytest.param("note_network", "--fonts", marks=needs_torch),
    ],
)
def test_a_trainer_names_the_sounds_that_it_lacks(trainer, option, tmp_path, capsys):
    train = importlib.import_module(f"scripts.{trainer}.train")
    with pytest.raises(SystemExit):
        train.main([option, str(tmp_path), "--out", str(tmp_path / "weights.npz")])
    message = capsys.readouterr().err
    assert f"{tmp_path} lacks" in message
    assert "FluidR3_GM.sf2" in message
