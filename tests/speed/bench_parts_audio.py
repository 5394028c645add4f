"""Notes and parts from audio: CPU time and peak memory at two lengths, beside basic_pitch if it is installed.

usage: python tests/speed/bench_parts_audio.py [MINUTES ...]
"""

import os
import sys
import tempfile
import tracemalloc

import numpy as np

from bench.config import registry
from bench.config.building import build_method
from bench.config.resolving import resolve_words
from bench.datasets.parts.demo import DemoEnsembles
from bench.datasets.parts.staged import RATE
from bench.journal import journalled
from bench.media.audio import Recording
from bench.tasks.parts.notes import PartInput


def peak_megabytes(method, recording):
    """In a pass of its own, since tracing is slow."""
    quieter = Recording.from_samples(recording.load(RATE, mono=False) / 2, RATE)  # Nothing of it is cached.
    tracemalloc.start()
    method.predict(PartInput(None, quieter))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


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
            method = build_method(resolve_words({"method": name}))
            method.fit(examples)
            method.predict(PartInput(None, piece))  # Imports and compiles.
            for minutes in map(float, sys.argv[1:] or (1, 3)):
                length = round(60 * minutes * RATE)
                long = Recording.from_samples(np.resize(samples.T, (length, 2)).T, RATE)
                with journalled() as cost:
                    method.predict(PartInput(None, long))
                memory = (
                    f", {peak_megabytes(method, long):.0f} MB of arrays" if name == "part_tracker" else ""
                )
                speed = f"{60 * minutes / cost.cpu_seconds:.0f} times real time"
                print(f"{name}, {minutes:g} min: {cost.cpu_seconds:.1f} CPU s, {speed}{memory}")


if __name__ == "__main__":
    main()
