"""Notes and parts from audio: CPU time and peak memory at two lengths, beside basic_pitch if it is installed.

usage: python tests/speed/bench_parts_audio.py [MINUTES ...]
"""

import os
import sys
import tempfile
import tracemalloc

import numpy as np

from bench.config import registry, run_config
from bench.datasets.parts.demo import DemoEnsembles
from bench.datasets.parts.staged import RATE
from bench.journal import journalled
from bench.media.audio import Recording
from bench.tasks.parts.notes import PartInput


def main():
    demo = DemoEnsembles(size=4)
    examples = [demo.load(item) for item in demo.items()]
    piece = next(example for example in examples if len(example.reference.names) == 4).input.recording
    samples = piece.load(RATE, mono=False)
    names = [
        n
        for n in ("part_tracker", "four_cues", "basic_pitch")
        if not registry.find("method", n).why_unavailable()
    ]
    with tempfile.TemporaryDirectory() as cache:
        os.environ["BENCH_CACHE"] = cache
        for name in names:
            method = run_config.resolve({"method": name}).method.build()
            method.fit(examples)
            method.predict(PartInput(None, piece))  # Imports and compiles.
            for minutes in map(float, sys.argv[1:] or (1, 4)):
                length = round(60 * minutes * RATE)
                long = Recording.from_samples(np.resize(samples.T, (length, 2)).T, RATE)
                tracemalloc.start()
                with journalled() as cost:
                    method.predict(PartInput(None, long))
                peak = tracemalloc.get_traced_memory()[1] / 1e6
                tracemalloc.stop()
                memory = f", {peak:.0f} MB of arrays" * (name != "basic_pitch")
                speed = f"{60 * minutes / cost.cpu_seconds:.0f} times real time"
                print(f"{name}, {minutes:g} min: {cost.cpu_seconds:.1f} CPU s, {speed}{memory}")


if __name__ == "__main__":
    main()
