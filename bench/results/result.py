"""The one result format, for every task and for outside systems."""

import dataclasses
import functools
import json
import re
import uuid
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import pydantic

from bench.errors import InputError

FORMAT = 1
INCIDENTAL_KEYS = ("jobs", "executor", "tracking", "name", "tags", "timeout")


@dataclass
class ItemResult:
    """One item. A failed one has an `error`, and the scores of a miss."""

    id: str
    units: list[str]
    fingerprint: str
    """Of the input and the reference; empty if they could not be loaded."""
    metrics: dict[str, float]
    weights: dict[str, float] = field(default_factory=dict)
    tags: dict[str, str | float] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    error: str | None = None
    cpu_seconds: float | None = None
    """Of predicting, with cached stages counted at what they first cost."""
    audio_seconds: float | None = None
    prediction: str | None = None
    """A path within the result's folder, as is `plot`."""
    plot: str | None = None
    repairs: dict[str, int] = field(default_factory=dict)
    """How many faults of each kind were repaired in its files."""
    group: str = ""
    """Its album, artist or the like. Empty where that is unknown."""
    floor: float | None = None
    """Its headline score under the run's `floor_answer`."""
    reference_fingerprint: str = ""
    """Of the reference alone, which is the same for another encoding of the audio."""


@dataclass
class Result:
    run_id: str
    created: str
    task: str
    method: str
    dataset: str
    about: dict[str, dict[str, Any]]
    """What the `method`, the `dataset` and any `train` dataset declare."""
    config: dict[str, Any]
    protocol: dict[str, Any]
    """Everything that defines the test, by dotted key. Results share a table only if it is equal."""
    command: str
    headline: str
    shown: list[str]
    higher_is_better: dict[str, bool | None]
    metrics: dict[str, float]
    items: list[ItemResult]
    data_fingerprint: str
    versions: dict[str, str]
    timings: dict[str, float]
    notes: list[str] = field(default_factory=list)
    intervals: dict[str, list[float]] = field(default_factory=dict)
    sweep_id: str | None = None
    format: int = FORMAT
    bounds: dict[str, list[float | None]] = field(default_factory=dict)
    """Each metric's lowest and highest possible value. None is no bound."""
    no_interval: dict[str, str] = field(default_factory=dict)
    """Why a metric has no interval."""
    floor: float | None = None
    """The headline score of the best trivial answer, which `floor_answer` names."""
    floor_answer: str = ""
    ceiling: float | None = None
    """The headline score of a perfect answer."""
    kept_out: dict[str, int] = field(default_factory=dict)
    """How many training items were left out for each kind of leak, counted over the folds."""
    seen_in_training: dict[str, int] = field(default_factory=dict)
    """How many of the items a saved model was fitted on, by the kind of leak."""
    tuning: dict[str, Any] | None = None
    """Of `bench tune`: each fold's choice, and the best of the sweep."""

    @property
    def name(self) -> str | None:
        return self.config.get("name")

    @property
    def tags(self) -> list[str]:
        return self.config.get("tags", [])

    @property
    def is_trained_on_test(self) -> bool:
        """Whether its model, saved or pre-trained, has seen these songs or their labels."""
        datasets = self.about.get("method", {}).get("pretrained_on")
        names = (self.dataset, self.about.get("dataset", {}).get("corpus"))
        return bool(self.seen_in_training) or (
            isinstance(datasets, list) and any(n in datasets for n in names)
        )

    @property
    def failed(self) -> list[ItemResult]:
        return [item for item in self.items if item.error is not None]

    @property
    def why_unmeasured(self) -> str | None:
        """Set if no item failed and yet none has the headline score."""
        if self.headline in self.metrics or self.failed:
            return None
        cause = f"Its last note: {self.notes[-1]}" if self.notes else "Check its references."
        return f"Nothing was measured: no item of {self.dataset} has a {self.headline}. {cause}"

    @property
    def settings(self) -> dict[str, Any]:
        """The config by dotted key, less what cannot change a score."""
        incidental = INCIDENTAL_KEYS if self.protocol else ()  # A scored system's name is all that it has.
        flat = flatten({key: value for key, value in self.config.items() if key not in incidental})
        return {key.removesuffix(".name"): value for key, value in flat.items()}

    def summary(self) -> dict[str, Any]:
        """What `--json` prints."""
        return {
            "run_id": self.run_id,
            "name": self.name,
            "tags": self.tags,
            "task": self.task,
            "method": self.method,
            "dataset": self.dataset,
            "n_items": len(self.items),
            "n_failed": len(self.failed),
            "metrics": self.metrics,
            "intervals": self.intervals,
            "no_interval": self.no_interval,
            "floor": self.floor,
            "floor_answer": self.floor_answer or None,
            "ceiling": self.ceiling,
            "kept_out": self.kept_out,
            "seen_in_training": self.seen_in_training,
            **({"tuning": self.tuning} if self.tuning else {}),
            "notes": self.notes,
            "repairs": dict(sum((Counter(item.repairs) for item in self.items), Counter())),
            "items": [
                {"id": item.id}
                | ({"metrics": item.metrics} if item.error is None else {"error": item.error})
                | ({"notes": item.notes} if item.notes else {})
                for item in self.items
            ],
        }

    def to_json(self) -> str:
        return json.dumps(dataclasses.asdict(self), indent=1, allow_nan=False) + "\n"


def new_id() -> str:
    """Unique, and sorted by time."""
    return f"{datetime.now(UTC):%Y%m%d-%H%M%S}-{uuid.uuid4().hex[:6]}"


def pooled(items: Sequence[ItemResult], metric: str) -> float | None:
    """The weighted mean over the items for which the metric is defined."""
    pairs = [
        (item.metrics[metric], item.weights.get(metric, 1.0)) for item in items if metric in item.metrics
    ]
    total = sum(weight for _, weight in pairs)
    return sum(value * weight for value, weight in pairs) / total if total > 0 else None


def flatten(tree: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """A nested config by dotted key."""
    flat: dict[str, Any] = {}
    for key, value in tree.items():
        flat |= flatten(value, f"{prefix}{key}.") if isinstance(value, dict) else {f"{prefix}{key}": value}
    return flat


def read_result(path: Path) -> Result:
    """Read a `result.json`, or the one in a folder."""
    file = path / "result.json" if path.is_dir() else path
    try:
        fields = json.loads(file.read_bytes(), parse_constant=_refuse_constant)
        if fields["format"] > FORMAT:
            raise InputError(
                f"{file} has format {fields['format']}, from a newer mir-bench. Upgrade to read it."
            )
        return _with_repairs(_result_reader().validate_python(fields))
    except pydantic.ValidationError as error:
        first = error.errors()[0]
        reason = f"{'.'.join(map(str, first['loc']))}: {first['msg']}"
    except (KeyError, TypeError):
        reason = "it names no format"
    except (OSError, ValueError) as error:
        reason = str(error)
    raise InputError(f"{file} is not a readable result: {reason}")


def _with_repairs(result: Result) -> Result:
    """The first release kept repairs in the notes alone."""
    for item in result.items:
        found = filter(None, (re.fullmatch(r"(\w+: |)repaired (\d+) x (.+)", text) for text in item.notes))
        item.repairs = item.repairs or {match[1] + match[3]: int(match[2]) for match in found}
    return result


@functools.cache
def _result_reader() -> pydantic.TypeAdapter[Result]:
    return pydantic.TypeAdapter(Result)


def _refuse_constant(name: str) -> None:
    raise ValueError(f"{name} is not a number")
