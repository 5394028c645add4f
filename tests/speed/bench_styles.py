"""GaP-NMF beside plain numpy and scipy, and the style methods on a library of the paper's size, on one core.

usage: python tests/speed/bench_styles.py [gap_nmf | demo | tyros | matcher]

`demo` renders 1,892 templates first. `tyros` repeats your own templates until there are as many, and
`matcher` does so for style_matcher alone.
"""

import itertools
import os
import resource
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
import soundfile
from threadpoolctl import threadpool_limits

from bench.data import Example
from bench.datasets.styles.demo import DemoStyles
from bench.datasets.styles.tyros import Tyros
from bench.media.audio import Recording
from bench.methods.styles.gap_nmf import GapNmf
from bench.methods.styles.rhythm_template import RhythmTemplate
from bench.methods.styles.style_matcher import StyleMatcher

sys.path.insert(0, str(Path(__file__).parents[2]))
from tests.plain_gap_nmf import PlainGapNmf

TEMPLATES = 1892


def cpu_seconds(function, *arguments):
    start = time.process_time()
    function(*arguments)
    return time.process_time() - start


def gap_nmf(frames=4096, iterations=12):
    """32 templates' worth of frames, from one start, in the iterations before any component is pruned."""
    rng = np.random.default_rng(0)
    x = rng.exponential(rng.gamma(0.5, 2, (168, 30)) @ rng.gamma(0.5, 2, (30, frames)))
    ours = GapNmf(x, 100, rng)
    plain = PlainGapNmf(ours)
    seconds = np.array([(cpu_seconds(ours.step), cpu_seconds(plain.step)) for _ in range(iterations)])
    fast, slow = np.median(seconds, axis=0)
    print(
        f"GaP-NMF, 168 x {frames}, K = {len(ours.theta.mean)}: {1000 * fast:.0f} ms an iteration against "
        f"{1000 * slow:.0f} ms, {slow / fast:.1f} times as fast. "
        f"The bounds differ by {abs(ours.bound() / plain.bound() - 1):.1e} of their size."
    )


def four_minute_song(folder):
    """As 44.1 kHz stereo, with its beats."""
    tempo = DemoStyles(styles=1).entries()[0].source.tempo
    demo = DemoStyles(styles=1, bars=int(1.12 * tempo))
    song = demo.load(demo.items()[0]).input
    samples = song.recording.load(44100)[: 240 * 44100]
    soundfile.write(path := Path(folder, "song.wav"), np.column_stack([samples, samples]), 44100)
    return replace(song, recording=Recording(path))


def library(dataset, kinds=(RhythmTemplate, StyleMatcher)):
    rendered = [dataset.load(item) for item in dataset.training_items()]
    examples = [
        Example(replace(e.input, name=str(i), style=f"{e.input.style} {i // len(rendered)}"), e.reference)
        for i, e in zip(range(TEMPLATES), itertools.cycle(rendered))
    ]
    with tempfile.TemporaryDirectory() as folder:
        song = four_minute_song(folder)
        os.environ["BENCH_CACHE"] = folder  # From here on nothing is cached.
        for method in (kind() for kind in kinds):
            fit, rank = cpu_seconds(method.fit, examples), cpu_seconds(method.predict, song)
            peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
                1e9 if sys.platform == "darwin" else 1e6
            )
            print(
                f"{type(method).__name__}, {TEMPLATES} templates: fitted in {fit:.0f} CPU s, ranks a song of "
                f"{song.recording.duration:.0f} s in {rank:.2f} CPU s; peak so far {peak:.2f} GB",
                flush=True,
            )


if __name__ == "__main__":
    parts = {
        "gap_nmf": gap_nmf,
        "demo": lambda: library(DemoStyles(styles=TEMPLATES)),
        "tyros": lambda: library(Tyros()),
        "matcher": lambda: library(Tyros(), [StyleMatcher]),
    }
    with threadpool_limits(1):
        for name in sys.argv[1:] or ("gap_nmf", "demo"):
            parts[name]()
