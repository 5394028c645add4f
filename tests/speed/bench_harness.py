"""Wall time and memory of whole commands on a folder of four-minute songs. Needs an idle Linux machine.

usage: python tests/speed/bench_harness.py [SONGS]
"""

import statistics
import sys
import tempfile
from pathlib import Path

import numpy as np
import soundfile
from whole_commands import measure

from bench.annotations.segments import write_segments
from bench.datasets.chords.demo import DemoChords

RATE = 44100


def make_songs(folder, count):
    """Stereo FLAC, as from a CD. Each joins eight demo songs, in an order of its own."""
    dataset = DemoChords(size=16)
    examples = [dataset.load(item) for item in dataset.items()]
    audio = [example.input.load(RATE) for example in examples]
    folder.mkdir()
    for index in range(count):
        order, rows, start = np.random.default_rng(index).permutation(len(audio))[:8], [], 0.0
        for part in order:
            rows += [(a + start, b + start, label) for a, b, label in examples[part].reference.rows()]
            start += len(audio[part]) / RATE
        mono = np.concatenate([audio[part] for part in order])
        soundfile.write(folder / f"{index:03}.flac", np.stack([mono, np.roll(mono, 9)], axis=1), RATE)
        write_segments(folder / f"{index:03}.lab", rows, "chord")


def main(folder, count):
    make_songs(folder / "songs", count)
    make_songs(folder / "tenth", count // 10)
    run, tenth = (("run", "dataset=folder", f"dataset.root={folder / name}") for name in ("songs", "tenth"))
    measure(folder / "compiling", *tenth)
    for words in (["--help"], ["list"]):
        print(
            f"bench {words[0]}: {statistics.median(measure(folder, *words).seconds for _ in range(5)):.2f} s"
        )
    one, two = (measure(folder / f"jobs{jobs}", *run, f"jobs={jobs}").seconds for jobs in (1, 2))
    print(f"{count} songs, cold: jobs=1 {one:.1f} s, jobs=2 {two:.1f} s, {one / two:.2f} times faster")
    print(f"cached rerun with MLflow: {measure(folder / 'jobs2', *run).seconds:.1f} s")
    sweep = measure(folder / "sweep", *run, "jobs=2", "-m", "method.tuning_candidates=1,3,5,7").seconds
    print(f"n = 1, 3, 5, 7 sweep, cold: {sweep:.1f} s, {sweep / two:.2f} times one run")
    few, many = (
        measure(folder / f"size{i}", *words, "tracking=false") for i, words in enumerate((tenth, run))
    )
    print(f"ten times the songs: {many.seconds / few.seconds:.1f} times the time")
    print(f"a worker's peak: {few.worker_megabytes:.0f} MB, then {many.worker_megabytes:.0f} MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), int(sys.argv[1]) if len(sys.argv) > 1 else 100)
