"""Results with chosen scores, for tests of what reads them."""

import dataclasses
import itertools
import shlex

import numpy as np

from bench.cache.digests import digest
from bench.paths import results_folder
from bench.results import ItemResult, pooled, stats
from bench.results.reading import result_from_json

HOSTILE = ["<script>alert(1)</script>", "=1+1", "a|b *c* [d](e) `f` &amp;", r"\input{x} 50% $_#^~"]
BASE = np.random.default_rng(0).uniform(0.4, 0.7, 30)
_numbers = itertools.count()


def noisy(gain, seed):
    """BASE plus a gain, with noise whose mean is 0."""
    noise = np.random.default_rng(seed).normal(0, 0.02, len(BASE))
    return BASE + gain + noise - noise.mean()


def save(
    method, scores=BASE, *, params=None, about=None, data=None, ids=None, groups=None, lower=False, **fields
):
    """Store a run. A score of None is a failed item. `fields` replace those of the result."""
    items = [
        ItemResult(
            name, [name], digest(name), {"accuracy": float(score or 0)}, cpu_seconds=1, audio_seconds=30
        )
        for name, score in zip(ids or (f"song{i}" for i in range(len(scores))), scores, strict=True)
    ]
    for item, score in zip(items, scores, strict=True):
        item.error = "it crashed" if score is None else None
    for item, group in zip(items, groups or [], strict=False):
        item.group = group
    number, params = next(_numbers), params or {}
    dataset, protocol = fields.pop("dataset", "songs"), fields.pop("protocol", {"limit": None})
    words = {f"method.{k}": v for k, v in params.items()} | {
        k: v for k, v in protocol.items() if v is not None
    }
    stored = {
        "run_id": f"20260101-{number:06}-abcdef",
        "created": f"2026-01-01T00:00:00.{number:06}",
        "task": "chords",
        "method": method,
        "dataset": dataset,
        "about": {"method": {"role": "baseline"} | (about or {}), "dataset": data or {}},
        "config": {"method": {"name": method} | params, "dataset": {"name": dataset}, "jobs": number + 1}
        | protocol,
        "protocol": protocol,
        "command": shlex.join(
            [
                "bench",
                "run",
                f"method={method}",
                f"dataset={dataset}",
                *(f"{k}={v}" for k, v in words.items()),
            ]
        ),
        "headline": "accuracy",
        "shown": ["accuracy"],
        "higher_is_better": {"accuracy": not lower},
        "metrics": {"accuracy": pooled(items, "accuracy")},
        "bounds": {"accuracy": [0.0, 1.0]},
        "items": [dataclasses.asdict(item) for item in items],
        "data_fingerprint": digest([item.id for item in items]),
        "versions": {},
        "timings": {"wall_seconds": 1.0},
    }
    # With no spec, as version 0.1.0 wrote them, so that reading gives each the one that its command says.
    result = result_from_json(stored)
    stats.set_intervals(result, ["accuracy"])
    spec = result_from_json(stored | fields).spec
    return store(dataclasses.replace(result, spec=spec, **fields))


def store(result):
    (results_folder() / result.run_id).mkdir(parents=True, exist_ok=True)
    (results_folder() / result.run_id / "result.json").write_text(result.to_json())
    return result
