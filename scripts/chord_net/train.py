"""Trains chord_net's shipped weights on music that it composes, in about 20 CPU minutes.

apt-get install fluid-soundfont-gm musescore-general-soundfont-lossless csound-soundfont opl3-soundfont
python -m scripts.chord_net.train
"""

import argparse
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from bench.methods.chords.net import optimiser, profiles, training
from bench.methods.chords.net.network import Network
from scripts.chord_net.ensembles import compose
from scripts.chord_net.implied import compose_implied
from scripts.chord_net.instruments import FONTS, Library, load_library
from scripts.chord_net.studio import make_song

_FIRST_LEARNING_RATE = 4.5e-3
_SECOND_LEARNING_RATE = 2e-3
_IMPLIED_PIECES, _IMPLIED_STEPS = 0.3, 0.15
"""The size of the second stage, as shares of the first."""


def train(library: Library, pieces: int, steps: int, seed: int) -> Network:
    """First on chords that are played. Then on half of those, with more pieces whose chords are implied."""
    all_inputs = np.ones(len(profiles.IS_BASS_INPUT), bool)
    songs = [make_song(compose, library, seed, index) for index in range(pieces)]
    rng = np.random.default_rng([seed, 2])
    network = Network.initial(len(all_inputs), rng)
    batches = training.batches(songs, all_inputs, augment=True, synthetic_share=0, rng=rng)
    optimiser.train(network, batches, steps, _FIRST_LEARNING_RATE)

    songs = songs[::2]
    for index in range(pieces, round((1 + _IMPLIED_PIECES) * pieces)):
        songs.append(make_song(compose_implied, library, seed, index))
    rng = np.random.default_rng([seed, 3])
    batches = training.batches(songs, all_inputs, augment=True, synthetic_share=0, rng=rng)
    optimiser.train(network, batches, round(_IMPLIED_STEPS * steps), _SECOND_LEARNING_RATE)
    return network


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--fonts", type=Path, default=Path("/usr/share/sounds/sf2"), help="their folder")
    parser.add_argument("--pieces", type=int, default=2000, help="of 30 s each, in the first stage")
    parser.add_argument("--steps", type=int, default=7000, help="of the first stage")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, default=training.WEIGHTS)
    options = parser.parse_args(arguments)
    missing = [name for name in FONTS if not (options.fonts / name).is_file()]
    if missing:
        parser.error(f"{options.fonts} lacks {', '.join(missing)}. --help names their packages.")
    with threadpool_limits(1):  # The order of sums, and so the weights, would depend on the threads.
        library = load_library(options.fonts, np.random.default_rng([options.seed, 0]))
        network = train(library, options.pieces, options.steps, options.seed)
    network.write(options.out)


if __name__ == "__main__":
    main()
