"""How time and the main process's memory grow with stored runs, and with a run's items.

python tests/speed/bench_scale.py runs|items [COUNT ...]    default: 1000 10000
"""

import dataclasses
import sys
import tempfile
from pathlib import Path

import numpy as np
import soundfile
from whole_commands import measure

from bench.results import read_result
from bench.spec.run_spec import Change
from bench.tasks.chords.vocabulary import PITCH_NAMES

RATE, SWEEP = 8000, 20


def store_runs(home, model, count):
    """Sweeps of one method on the 30 songs of `model`. Each has its own config, so all are on the board."""
    rng = np.random.default_rng(0)
    for number in range(count):
        items = [
            dataclasses.replace(i, metrics=dict.fromkeys(i.metrics, rng.random()), plot=None)
            for i in model.items
        ]
        method = dataclasses.replace(model.spec.method, params=model.spec.method.params | {"setting": number})
        changes = model.spec.changes | {"method.setting": Change(number, str(number))}
        run = dataclasses.replace(
            model,
            spec=dataclasses.replace(model.spec, method=method, changes=changes),
            run_id=f"20260101-{number:06}-abcdef",
            created=f"2026-01-01T00:00:00.{number:06}",
            sweep_id=f"20260101-{number // SWEEP:06}-fedcba",
            command=f"{model.command} method.setting={number}",
            config=model.config | {"method": model.config["method"] | {"setting": number}},
            items=items,
            metrics=dict.fromkeys(model.metrics, rng.random()),
        )
        (home / "results" / run.run_id).mkdir(parents=True)
        (home / "results" / run.run_id / "result.json").write_text(run.to_json())


def runs(scratch, count):
    if not (scratch / "model").exists():
        measure(scratch / "model", "run", "method=chord_majority", "tracking=false")
    store_runs(home := scratch / str(count), read_result(next(scratch.glob("model/results/*"))), count)
    for command in ("runs", "compare", "leaderboard"):
        yield f"bench {command}, {count} runs", measure(home, command)


def items(scratch, count):
    """Two seconds each, of a triad with a tuning and noise of its own."""
    (folder := scratch / f"songs{count}").mkdir()
    rng, time = np.random.default_rng(0), np.arange(2 * RATE) / RATE
    for number in range(count):
        root = rng.integers(12)
        hertz = 261.6 * 2 ** ((root + np.array([[0], [4], [7]]) + rng.normal(0, 0.1, (3, 1))) / 12)
        samples = 0.2 * np.sin(2 * np.pi * hertz * time).sum(axis=0) + rng.normal(0, 0.02, len(time))
        soundfile.write(folder / f"{number:05}.wav", samples, RATE)
        (folder / f"{number:05}.lab").write_text(f"0 2 {PITCH_NAMES[root]}\n")
    run = ("run", "method=hpss_tuning", "dataset=folder", f"dataset.root={folder}")
    yield f"bench run, {count} items", measure(scratch / f"home{count}", *run)


if __name__ == "__main__":
    if sys.argv[1:2] not in (["runs"], ["items"]):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        for size in map(int, sys.argv[2:] or (1000, 10000)):
            for name, cost in (runs if sys.argv[1] == "runs" else items)(Path(scratch), size):
                print(f"{name}: {cost.seconds:.1f} s, {cost.megabytes:.0f} MB", flush=True)
