"""The one result format, for every task and for outside systems."""

import dataclasses
import functools
import json
import shutil
import uuid
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import pydantic

from bench.errors import InputError, unknown
from bench.journal import count_repairs
from bench.paths import results_folder

FORMAT = 1
INCIDENTAL_KEYS = ("jobs", "executor", "tracking")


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

    @property
    def failed(self) -> list[ItemResult]:
        return [item for item in self.items if item.error is not None]

    @property
    def settings(self) -> dict[str, Any]:
        """The config by dotted key, less what cannot change a score."""
        flat = flatten({key: value for key, value in self.config.items() if key not in INCIDENTAL_KEYS})
        return {key.removesuffix(".name"): value for key, value in flat.items()}

    def summary(self) -> dict[str, Any]:
        """What `--json` prints."""
        return {
            "run_id": self.run_id,
            "task": self.task,
            "method": self.method,
            "dataset": self.dataset,
            "n_items": len(self.items),
            "n_failed": len(self.failed),
            "metrics": self.metrics,
            "intervals": self.intervals,
            "notes": self.notes,
            "repairs": count_repairs(text for item in self.items for text in item.notes),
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


@contextmanager
def new_folder(run_id: str) -> Iterator[Path]:
    """A scratch folder that becomes the run's folder only once it is whole."""
    scratch = results_folder() / f".partial-{run_id}"
    scratch.mkdir(parents=True)
    try:
        yield scratch
        scratch.rename(results_folder() / run_id)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def stored_folders(root: Path | None = None) -> list[Path]:
    """The folders of finished runs, oldest first."""
    return sorted(path.parent for path in (root or results_folder()).glob("[!.]*/result.json"))


def locate(run: str | Path) -> Path:
    """A run's folder, from its path, its id, or the start or end of its id."""
    if Path(run, "result.json").is_file():
        return Path(run)
    if Path(run).exists() and not (results_folder() / str(run) / "result.json").is_file():
        raise InputError(f"{run} is not the folder of a run: it holds no result.json.")
    folders = stored_folders()
    matches = [f for f in folders if f.name.startswith(str(run)) or f.name.endswith(str(run))]
    if not matches:
        raise unknown("run", str(run), (folder.name for folder in folders[-10:]))
    if len(matches) > 1:
        raise InputError(f"'{run}' fits {len(matches)} runs. Give more of the id.")
    return matches[0]


def result_files(path: Path) -> list[Path]:
    """The results at a path: a file, a run's folder, a folder of these, or one with `results/` in it."""
    if not path.exists():
        raise InputError(f"There is no file or folder at {path}.")
    if path.is_file():
        return [path]
    if (path / "result.json").is_file():
        return [path / "result.json"]
    if (path / "results").is_dir():
        return result_files(path / "results")
    return sorted([*path.glob("[!.]*/result.json"), *path.glob("[!.]*.json")])


def read_result(path: Path) -> Result:
    """Read a `result.json`, or the one in a folder."""
    file = path / "result.json" if path.is_dir() else path
    try:
        fields = json.loads(file.read_bytes(), parse_constant=_refuse_constant)
        if fields["format"] > FORMAT:
            raise InputError(
                f"{file} has format {fields['format']}, from a newer mir-bench. Upgrade to read it."
            )
        return _result_reader().validate_python(fields)
    except pydantic.ValidationError as error:
        first = error.errors()[0]
        reason = f"{'.'.join(map(str, first['loc']))}: {first['msg']}"
    except (KeyError, TypeError):
        reason = "it names no format"
    except (OSError, ValueError) as error:
        reason = str(error)
    raise InputError(f"{file} is not a readable result: {reason}")


@functools.cache
def _result_reader() -> pydantic.TypeAdapter[Result]:
    return pydantic.TypeAdapter(Result)


def _refuse_constant(name: str) -> None:
    raise ValueError(f"{name} is not a number")
