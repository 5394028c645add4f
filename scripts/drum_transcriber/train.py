"""Trains the drum network on synthetic drummers and bands, in about 90 CPU minutes and 8 GB.

apt-get install hydrogen-data hydrogen-drumkits avldrums.lv2-soundfont fluid-soundfont-gm \\
    musescore-general-soundfont-lossless csound-soundfont opl3-soundfont sonic-pi-samples
pip install torch
python -m scripts.drum_transcriber.train
"""

import argparse
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from bench.methods.chords.net import optimiser
from bench.methods.drums.network import Weights
from bench.methods.drums.spectrum import RATE
from bench.methods.drums.transcriber import WEIGHTS
from scripts.drum_transcriber import bands, corpus, sounds

_TAKES_A_BAND, _VOICES_A_BAND, _BATCH, _RATE = 10, 3, 5, 4e-3

Corpus = tuple[list[corpus.Take], list[corpus.Band], list[corpus.Band]]


def record(share: Path, count: int, seed: int) -> Corpus:
    instruments = bands.load_library(share / "sounds/sf2", np.random.default_rng([seed, 0]), RATE)
    groups = [corpus.make_band(instruments, seed, index) for index in range(count)]
    del instruments
    kits, grids = sounds.load_library(share), [band.grid for band in groups]
    takes = [corpus.make_take(kits, grid, seed, index) for index, grid in enumerate(grids * _TAKES_A_BAND)]
    voices = [corpus.make_voice(grid, seed, index) for index, grid in enumerate(grids * _VOICES_A_BAND)]
    return takes, groups, voices


def train(recorded: Corpus, steps: int, seed: int) -> Weights:
    import torch

    from scripts.drum_transcriber.gradients import Learner

    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    rng = np.random.default_rng([seed, 3])
    learner = Learner.initial(rng)
    optimiser.train(learner, corpus.batches(*recorded, _BATCH, rng), steps, _RATE)
    return learner.weights


def save(weights: Weights, path: Path) -> None:
    np.savez_compressed(
        path, allow_pickle=False, **{name: w.astype(np.float16) for name, w in weights.items()}
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--share", type=Path, default=Path("/usr/share"), help="where the kits are installed")
    parser.add_argument("--bands", type=int, default=300, help="of 30 s each, with ten drummers for each")
    parser.add_argument("--steps", type=int, default=12000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, default=WEIGHTS)
    options = parser.parse_args()
    needed = [
        "hydrogen/data/drumkits",
        sounds.SAMPLES,
        *(f"sounds/sf2/{name}" for name in {*bands.FONTS, *sounds.FONTS}),
    ]
    if missing := sorted(name for name in needed if not (options.share / name).exists()):
        parser.error(f"{options.share} lacks {', '.join(missing)}. --help names their packages.")
    recorded = record(options.share, options.bands, options.seed)
    save(train(recorded, options.steps, options.seed), options.out)


if __name__ == "__main__":
    with threadpool_limits(1):  # The order of sums, and so the weights, would depend on the threads.
        main()
