"""CPU seconds an audio minute, from samples to chords on one core: hpss_tuning and its peers in turn.

usage: python tests/speed/bench_chords.py
"""

import statistics
import tempfile
import time
from pathlib import Path

import librosa
import numpy as np
import soundfile
import soxr
from threadpoolctl import threadpool_limits

from bench.config import run_config
from bench.datasets.chords.demo import DemoChords
from bench.errors import InputError
from bench.media.audio import Recording
from bench.methods.chords import tuned_chroma as ours
from bench.methods.chords.hpss_tuning import HpssTuning
from bench.methods.dsp.constant_q import energy_by_cent

RATE, PAPER_RATE, ROUNDS = 44100, 11025, 3


def hpss_tuning(method, samples):
    harmonic = ours.emphasise_harmonics(soxr.resample(samples, RATE, ours.RATE), "iterative")
    cents = ours.choose_tuning(energy_by_cent(harmonic, ours.RATE), 7)
    return method.recognise(ours.chroma.__wrapped__(harmonic, cents), cents, len(samples) / RATE)


def from_librosa(method, samples):
    harmonic = librosa.effects.harmonic(librosa.resample(samples, orig_sr=RATE, target_sr=PAPER_RATE))
    scale = ours.Q * (2 ** (1 / 12) - 1)
    powers = [
        np.abs(
            librosa.cqt(harmonic, sr=PAPER_RATE, hop_length=1104, fmin=lowest, n_bins=60, filter_scale=scale)
        )
        ** 2
        for lowest in ours.LOWEST_HERTZ * 2 ** (ours.candidate_cents(7) / 1200)
    ]
    chroma = np.roll(max(powers, key=np.sum).T.reshape(-1, 5, 12).sum(axis=1), 9, axis=1)
    return method.recognise(chroma, None, len(samples) / RATE)


def main(folder):
    dataset, method = DemoChords(size=8), HpssTuning()
    examples = [dataset.load(item) for item in dataset.items()]
    method.fit(examples)
    samples = np.concatenate([example.input.load(RATE) for example in examples])
    soundfile.write(folder / "song.wav", samples, RATE)
    contenders = {
        "hpss_tuning": lambda: hpss_tuning(method, samples),
        "librosa": lambda: from_librosa(method, samples),
    }
    try:
        chordino = run_config.resolve({"method": "chordino"}).method.build()
        contenders["chordino"] = lambda: chordino.predict(Recording(folder / "song.wav"))
    except InputError as error:
        print(error)
    seconds = {name: [] for name in contenders}
    for _ in range(1 + ROUNDS):
        for name, run in contenders.items():
            start = time.process_time()
            run()
            seconds[name].append((time.process_time() - start) / (len(samples) / RATE / 60))
    costs = {
        name: statistics.median(times[1:]) for name, times in seconds.items()
    }  # The first round compiles.
    for name, cost in costs.items():
        print(f"{name:12} {cost:6.3f} CPU s an audio minute, {cost / costs['hpss_tuning']:5.1f} times ours")


if __name__ == "__main__":
    with threadpool_limits(1), tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
