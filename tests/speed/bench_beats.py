"""CPU time of madmom_fast beside madmom, and how far they agree: on the files given, or on demo songs."""

import resource
import subprocess
import sys
import time

import numpy as np

from bench.datasets.beats.demo import DemoBeats
from bench.media.audio import Recording
from bench.methods.dsp.beats_madmom import madmom_beats
from bench.methods.dsp.fast_madmom import fast_madmom_beats

COLD = """
import sys
from bench.media.audio import Recording
from {0.__module__} import {0.__name__} as track
track.__wrapped__(Recording(sys.argv[1]))
"""


def cold_seconds(tracker, recording):
    """A new process: imports, weights and compiled code are loaded, and one recording is tracked."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([sys.executable, "-c", COLD.format(tracker), recording.path], check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main():
    demo = DemoBeats(size=3)
    recordings = [Recording(path) for path in sys.argv[1:]] or [
        demo.load(item).input for item in demo.items()
    ]
    trackers = {"madmom_beats": madmom_beats, "madmom_fast": fast_madmom_beats}
    seconds, same = dict.fromkeys(trackers, 0.0), 0
    for tracker in trackers.values():
        tracker.__wrapped__(Recording.from_samples(recordings[0].load(44100)[:44100], 44100))  # Compiles.
    for recording in recordings:  # In turn, so that both meet the same load on the machine.
        answers = []
        for name, tracker in trackers.items():
            start = time.process_time()
            answers.append(tracker.__wrapped__(recording))
            seconds[name] += time.process_time() - start
        same += np.array_equal(*answers)
    minutes = sum(recording.duration for recording in recordings) / 60
    for name, tracker in trackers.items():
        print(
            f"{name}: {seconds[name] / minutes:.2f} CPU s an audio minute; "
            f"{cold_seconds(tracker, recordings[0]):.1f} s for the first recording in a new process"
        )
    ratio = seconds["madmom_beats"] / seconds["madmom_fast"]
    print(f"{ratio:.1f} times as fast, with the same beats and positions in {same} of {len(recordings)}")


if __name__ == "__main__":
    main()
