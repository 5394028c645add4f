"""Whole commands, each in turn with its peer or its floor. Needs an idle machine.

python tests/speed/bench_commands.py predict SONG.mp3
python tests/speed/bench_commands.py score REFERENCES ESTIMATES    two folders of .lab files
python tests/speed/bench_commands.py jobs                          needs RWC's MIDI under BENCH_DATA
python tests/speed/bench_commands.py demo REVISION                 `make demo` in clones of it and of HEAD
"""

import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from whole_commands import measure, measure_process

DECODE = "import sys, soundfile; soundfile.read(sys.argv[1], dtype='float32')"
LOOP = """
import contextlib, pathlib, sys, mir_eval
references, estimates = map(pathlib.Path, sys.argv[1:])
for file in references.rglob("*.lab"):
    pair = file, estimates / file.relative_to(references)
    sides = (mir_eval.io.load_labeled_intervals(str(path)) for path in pair)
    with contextlib.suppress(ValueError):  # It refuses rows of no length.
        mir_eval.chord.evaluate(*next(sides), *next(sides))
"""


def in_turn(scratch, words, peer, rounds):
    """Median seconds of the peer, of ours in a new home, and of ours on new files in a used home."""
    times = []
    for home in (scratch / str(number) for number in range(rounds)):
        theirs, new = measure_process([sys.executable, "-c", *peer], home), measure(home, *words)
        shutil.rmtree(home / "cache/v1", ignore_errors=True)  # All that it knows of these files.
        times.append([cost.seconds for cost in (theirs, new, measure(home, *words))])
    theirs, new, used = map(statistics.median, zip(*times, strict=True))
    print(f"peer: {theirs:.2f} s")
    for name, seconds in (("new home", new), ("used home", used)):
        print(f"{name}: {seconds:.2f} s, {seconds / theirs:.2f} times the peer's")


def predict(scratch, song):
    in_turn(
        scratch,
        ["predict", "method=chord_net", f"audio={song}", f"out={scratch}/song.lab"],
        [DECODE, song],
        5,
    )


def score(scratch, references, estimates):
    words = ["score", "task=chords", f"reference={references}", f"estimate={estimates}"]
    in_turn(scratch, words, [LOOP, references, estimates], 3)


def jobs(scratch):
    run = ("run", "method=hpss_tuning", "dataset=rwc_popular_rendered", "limit=12")
    measure(scratch / "compiling", "run", "limit=1", "tracking=false")
    one, two = (measure(scratch / str(count), *run, f"jobs={count}").seconds for count in (1, 2))
    print(f"jobs=1 {one:.1f} s; jobs=2 {two:.1f} s, {one / two:.2f} times as fast")


def demo(scratch, revision):
    for name in (revision, "HEAD"):
        subprocess.run(["git", "clone", "--quiet", Path(__file__).parents[2], scratch / name], check=True)
        subprocess.run(["git", "-C", scratch / name, "checkout", "--quiet", name], check=True)
        cost = measure_process(["make", "demo"], scratch / f"{name}-home", scratch / name)
        print(f"{name}: {cost.seconds:.0f} s")


if __name__ == "__main__":
    benchmarks = {function.__name__: function for function in (predict, score, jobs, demo)}
    if not sys.argv[1:] or sys.argv[1] not in benchmarks:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        benchmarks[sys.argv[1]](Path(folder), *sys.argv[2:])
