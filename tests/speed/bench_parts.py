"""Each method on a piece of 6,000 notes, with a cold cache, against real time and beside partitura."""

import os
import tempfile
import time

import numpy as np

from bench.datasets.parts.demo import DemoEnsembles
from bench.datasets.parts.staged import RATE
from bench.media.audio import Recording
from bench.methods.parts.baselines import PitchOrder
from bench.methods.parts.four_cues import FourCues
from bench.methods.parts.part_tracker import PartTracker
from bench.methods.parts.partitura_voices import PartituraVoices
from bench.tasks.parts.notes import PartInput

NOTES = 6000


def repeated(piece):
    samples = piece.recording.load(RATE, mono=False)
    seconds, times = samples.shape[1] / RATE, -(-NOTES // len(piece.notes))
    notes = np.vstack([piece.notes + np.array([turn * seconds, turn * seconds, 0]) for turn in range(times)])[
        :NOTES
    ]
    return PartInput(
        notes, Recording.from_samples(np.tile(samples, times)[:, : round(notes[:, 1].max() * RATE)], RATE)
    )


def main():
    demo = DemoEnsembles(size=4)
    examples = [demo.load(item) for item in demo.items()]
    densest = max((example.input for example in examples), key=lambda piece: len(piece.notes))
    piece = repeated(densest)
    print(f"{len(piece.notes)} notes in {piece.recording.duration:.0f} s of stereo")
    costs, seconds = {}, piece.recording.duration
    with tempfile.TemporaryDirectory() as cache:
        os.environ["BENCH_CACHE"] = cache
        for method in (PartituraVoices(), PitchOrder(), FourCues(), PartTracker()):
            if hasattr(method, "fit"):
                method.fit(examples)
            method.predict(densest)  # Imports and compiles.
            start = time.process_time()
            method.predict(piece)
            cost = costs[type(method)] = time.process_time() - start
            print(
                f"{type(method).__name__}: {cost:.2f} CPU s, {seconds / cost:.0f} times real time, "
                f"{cost / costs[PartituraVoices]:.2f} of partitura's time"
            )


if __name__ == "__main__":
    main()
