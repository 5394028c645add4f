"""Trains chord_net's shipped weights on music that it composes, in about 20 CPU minutes.

apt-get install fluid-soundfont-gm musescore-general-soundfont-lossless csound-soundfont opl3-soundfont
python -m scripts.chord_net.train
"""

import argparse
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from bench.methods.chords.net import optimiser, profiles, training
from bench.methods.chords.net.network import Network
from scripts.chord_net.ensembles import compose
from scripts.chord_net.implied import compose_implied
from scripts.chord_net.instruments import FONTS, load_library
from scripts.chord_net.studio import make_song

_RATES = 4.5e-3, 2e-3
_IMPLIED_PIECES, _IMPLIED_STEPS = 0.3, 0.15
"""The size of the second stage, as shares of the first."""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--fonts", type=Path, default=Path("/usr/share/sounds/sf2"), help="their folder")
    parser.add_argument("--pieces", type=int, default=2000, help="of 30 s each, in the first stage")
    parser.add_argument("--steps", type=int, default=7000, help="of the first stage")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, default=training.WEIGHTS)
    options = parser.parse_args()
    if missing := [name for name in FONTS if not (options.fonts / name).is_file()]:
        parser.error(f"{options.fonts} lacks {', '.join(missing)}. --help names their packages.")
    library = load_library(options.fonts, np.random.default_rng([options.seed, 0]))
    songs = [make_song(compose, library, options.seed, index) for index in range(options.pieces)]
    rng, used = np.random.default_rng([options.seed, 2]), np.ones(len(profiles.IS_BASS_INPUT), bool)
    network = Network.initial(len(used), rng)
    optimiser.train(network, training.batches(songs, used, True, 0, rng), options.steps, _RATES[0])
    # Chords that are only implied come second, beside half of those that are played.
    indices = range(options.pieces, round((1 + _IMPLIED_PIECES) * options.pieces))
    songs = songs[::2] + [make_song(compose_implied, library, options.seed, index) for index in indices]
    batches = training.batches(songs, used, True, 0, np.random.default_rng([options.seed, 3]))
    optimiser.train(network, batches, round(_IMPLIED_STEPS * options.steps), _RATES[1])
    network.write(options.out)


if __name__ == "__main__":
    with threadpool_limits(1):  # The order of sums, and so the weights, would depend on the threads.
        main()
