"""CPU time and peak memory on long mixes beside ruptures, and Foote's novelty beside the full matrix."""

import argparse
import itertools
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import soundfile

from bench.datasets.boundaries.demo import DemoBoundaries
from bench.methods.boundaries.novelty import foote_novelty

METHODS = ("genre_novelty", "genre_segmenter", "genre_tracker", "ruptures_kernel")


def write_mix(path, minutes, gain=1.0):
    """The demo pieces over and over, as 44.1 kHz stereo."""
    demo = DemoBoundaries(size=4)
    samples = gain * np.concatenate([demo.load(item).input.load(44100) for item in demo.items()])
    with soundfile.SoundFile(path, "w", 44100, 2, "PCM_16") as sound:
        while (missing := minutes * 60 * 44100 - sound.frames) > 0:
            sound.write(np.repeat(samples[:missing, None], 2, axis=1))


def predict(method, path, cache):
    """CPU seconds and peak megabytes of the whole command."""
    command = [Path(sys.executable).with_name("bench"), "predict", f"method={method}", f"audio={path}"]
    process = subprocess.Popen(
        [*command, f"out={path.with_suffix('.lab')}", "executor=inline"],
        env=os.environ | {"BENCH_CACHE": str(cache)},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def matrix_novelty(frames, size):
    unit = frames / np.linalg.norm(frames, axis=1, keepdims=True)
    similarity, offsets = unit @ unit.T, np.arange(size) - size / 2 + 0.5
    weights = np.sign(offsets) * np.exp(-0.5 * (offsets / (size / 4)) ** 2)
    kernel = np.outer(weights, weights)
    return [(similarity[i : i + size, i : i + size] * kernel).sum() for i in range(len(frames) - size)]


def cpu_seconds(function, *arguments):
    start = time.process_time()
    function(*arguments)
    return time.process_time() - start


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=int, nargs="+", default=[15, 60])
    parser.add_argument("--methods", nargs="+", default=METHODS)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        mix, cache = Path(folder, "mix.wav"), Path(folder, "cache")
        write_mix(mix, 1)
        for method in arguments.methods:  # Fits those that need it, so that only their use is measured.
            predict(method, mix, cache)
        for minutes, (index, method) in itertools.product(arguments.minutes, enumerate(arguments.methods)):
            write_mix(mix, minutes, gain=1 - index / 100)  # Other samples, so that no feature is cached.
            print(
                "{} on {} minutes: {:.1f} CPU s, {:.0f} MB".format(
                    method, minutes, *predict(method, mix, cache)
                )
            )
    frames = np.random.default_rng(0).normal(size=(9000, 13))
    foote_novelty(frames[:20], 10)
    ratio = cpu_seconds(matrix_novelty, frames, 10) / cpu_seconds(foote_novelty, frames, 10)
    print(f"Novelty of 15 minutes: {ratio:.0f} times as fast as with the full self-similarity matrix")
