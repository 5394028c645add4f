"""Trains the drum network on synthetic drummers and bands, in about 90 CPU minutes and 8 GB.

apt-get install hydrogen-data hydrogen-drumkits avldrums.lv2-soundfont fluid-soundfont-gm \\
    musescore-general-soundfont-lossless csound-soundfont opl3-soundfont sonic-pi-samples
pip install torch==2.13.0
python -m scripts.drum_transcriber.train
"""

import argparse
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from bench.methods.chords.net import optimiser
from bench.methods.drums.network import Weights
from bench.methods.drums.spectrum import RATE
from bench.methods.drums.transcriber import WEIGHTS
from scripts.chord_net import instruments
from scripts.drum_transcriber import corpus, sounds

_TAKES_PER_BAND = 10
_SINGERS_PER_BAND = 3
_BATCH_SIZE = 5
_LEARNING_RATE = 4e-3

Corpus = tuple[list[corpus.Take], list[corpus.Band], list[corpus.Band]]
"""The drummers' takes, the bands and the singers."""


def record(share: Path, band_count: int, seed: int) -> Corpus:
    library = instruments.load_library(share / "sounds/sf2", np.random.default_rng([seed, 0]), RATE)
    bands = [corpus.make_band(library, seed, index) for index in range(band_count)]
    del library  # Frees its memory before the kits are loaded.
    kits = sounds.load_library(share)
    grids = [band.grid for band in bands]
    takes = [corpus.make_take(kits, grid, seed, index) for index, grid in enumerate(grids * _TAKES_PER_BAND)]
    singers = [corpus.make_voice(grid, seed, index) for index, grid in enumerate(grids * _SINGERS_PER_BAND)]
    return takes, bands, singers


def train(recorded: Corpus, steps: int, seed: int) -> Weights:
    import torch

    from scripts.drum_transcriber.gradients import Learner

    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    rng = np.random.default_rng([seed, 3])
    learner = Learner.initial(rng)
    optimiser.train(learner, corpus.batches(*recorded, _BATCH_SIZE, rng), steps, _LEARNING_RATE)
    return learner.weights


def save(weights: Weights, path: Path) -> None:
    halved = {name: weight.astype(np.float16) for name, weight in weights.items()}
    np.savez_compressed(path, allow_pickle=False, **halved)


def missing_sounds(share: Path) -> list[str]:
    needed = ["hydrogen/data/drumkits", sounds.SAMPLES]
    for font in {*instruments.FONTS, *sounds.FONTS}:
        needed.append(f"sounds/sf2/{font}")
    return sorted(name for name in needed if not (share / name).exists())


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--share", type=Path, default=Path("/usr/share"), help="where the kits are installed")
    parser.add_argument("--bands", type=int, default=300, help="of 30 s each, with ten drummers for each")
    parser.add_argument("--steps", type=int, default=12000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, default=WEIGHTS)
    options = parser.parse_args(arguments)
    missing = missing_sounds(options.share)
    if missing:
        parser.error(f"{options.share} lacks {', '.join(missing)}. --help names their packages.")
    with threadpool_limits(1):  # The order of sums, and so the weights, would depend on the threads.
        recorded = record(options.share, options.bands, options.seed)
        weights = train(recorded, options.steps, options.seed)
    save(weights, options.out)


if __name__ == "__main__":
    main()
