"""Trains the drum transcriber on synthetic drumming, in about five CPU minutes.

apt-get install hydrogen-data hydrogen-drumkits avldrums.lv2-soundfont fluid-soundfont-gm
python scripts/drum_transcriber/train.py
"""

import argparse
from pathlib import Path

import clips
import numpy as np
from sklearn.neural_network import MLPClassifier
from sounds import Library, load_library

from bench.methods.drums.attacks import band_magnitudes, find_attacks
from bench.methods.drums.transcriber import VOICES, WEIGHTS

CLIPS, BACKINGS, EPOCHS = 3600, 45, 16
_TOLERANCE = 0.04


def make_examples(library: Library, font: Path, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """(attacks, features) and (attacks, voices). Two clips in five have a band."""
    backings = [clips.make_backing(rng, font) for _ in range(BACKINGS)]
    features, answers = [], []
    for index in range(CLIPS):
        backing = backings[rng.integers(BACKINGS)] if index % 5 < 2 else None
        samples, strokes = clips.make_clip(library, backing, rng)
        bands = band_magnitudes(samples)
        attacks = find_attacks(bands * _microphone(bands.shape[1], rng))
        struck = np.zeros((len(attacks.times), len(VOICES)), bool)
        for time, kind, _, _ in strokes if len(attacks.times) else ():
            distances = np.abs(attacks.times - time)
            if kind in clips.VOICES and distances.min() <= _TOLERANCE:
                struck[distances.argmin(), VOICES.index(clips.VOICES[kind])] = True
        features.append(attacks.features.astype(np.float16))
        answers.append(struck)
    return np.vstack(features), np.vstack(answers)


def _microphone(bands: int, rng: np.random.Generator) -> np.ndarray:
    """(bands,) gains of a random smooth frequency response."""
    decibels = np.interp(np.linspace(0, 7, bands), np.arange(8), rng.normal(0, 3.5, 8))
    return 10 ** ((decibels + np.linspace(-1, 1, bands) * rng.normal(0, 4)) / 20)


def train(features: np.ndarray, answers: np.ndarray, rng: np.random.Generator) -> list[np.ndarray]:
    """The layers, averaged over the last epochs, with the features' standardisation folded into the first."""
    mean, spread = features[::10].mean(axis=0, dtype=np.float32), features[::10].std(axis=0, dtype=np.float32)
    network = MLPClassifier((256, 128), alpha=0.02, batch_size=512, learning_rate_init=2e-3, random_state=0)
    noise = 0.25 * rng.standard_normal((1 << 15, features.shape[1]), np.float32)
    history = []
    for _ in range(EPOCHS):
        for part in np.array_split(rng.permutation(len(features)), len(features) // len(noise) + 1):
            noisy = (features[part].astype(np.float32) - mean) / spread + noise[: len(part)]
            network.partial_fit(noisy, answers[part], classes=np.arange(len(VOICES)))
            history.append(
                [np.vstack(pair) for pair in zip(network.coefs_, network.intercepts_, strict=True)]
            )
    layers = [np.mean(versions, axis=0) for versions in zip(*history[-len(history) // 4 :], strict=True)]
    layers[0][:-1] /= spread[:, None]
    layers[0][-1] -= mean @ layers[0][:-1]
    return layers


def save(layers: list[np.ndarray], path: Path) -> None:
    np.savez_compressed(path, *(layer.astype(np.float16) for layer in layers))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--share", type=Path, default=Path("/usr/share"), help="where the kits are installed")
    parser.add_argument("--font", type=Path, default=Path("/usr/share/sounds/sf2/FluidR3_GM.sf2"))
    parser.add_argument("--out", type=Path, default=WEIGHTS)
    options = parser.parse_args()
    library = load_library(options.share, options.font)
    features, answers = make_examples(library, options.font, np.random.default_rng(0))
    save(train(features, answers, np.random.default_rng(1)), options.out)


if __name__ == "__main__":
    main()
