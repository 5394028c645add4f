"""The file of accepted results, which lies beside its suite and belongs under version control."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Self

import pydantic

from bench.errors import InputError
from bench.paths import write_text
from bench.results import Result
from bench.running.provenance import is_library_version

FORMAT = 1
_DECIMALS = 6
ROUNDING = 10**-_DECIMALS


class AcceptedRun(pydantic.BaseModel):
    model_config = pydantic.ConfigDict(allow_inf_nan=False)

    method: str
    metrics: dict[str, float]
    items: dict[str, dict[str, float]]
    failed: list[str]
    libraries: dict[str, str] = {}

    @classmethod
    def of(cls, result: Result) -> Self:
        def scores(metrics: Mapping[str, float]) -> dict[str, float]:
            judged = (name for name in metrics if result.higher_is_better.get(name) is not None)
            return {name: round(metrics[name], _DECIMALS) for name in judged}

        return cls(
            method=result.method,
            metrics=scores(result.metrics),
            items={item.id: scores(item.metrics) for item in result.items},
            failed=[item.id for item in result.failed],
            libraries={name: v for name, v in result.versions.items() if is_library_version(name)},
        )


def accepted_path(suite: Path) -> Path:
    return suite.with_suffix(".accepted.json")


def read_accepted(path: Path) -> dict[str, AcceptedRun]:
    """By the name of each run."""
    try:
        fields = json.loads(path.read_bytes())
        if fields["format"] > FORMAT:
            raise InputError(
                f"{path} has format {fields['format']}, from a newer mir-bench. Upgrade to read it."
            )
        return pydantic.TypeAdapter(dict[str, AcceptedRun]).validate_python(fields["runs"])
    except (ValueError, KeyError, TypeError) as error:
        cause = error if isinstance(error, json.JSONDecodeError) else "it does not hold accepted results"
        raise InputError(
            f"{path} is damaged: {cause}. Restore it from version control, or delete it and accept again."
        ) from None


def write_accepted(path: Path, runs: Mapping[str, AcceptedRun]) -> None:
    """One line an item, so that a diff shows which items changed."""
    blocks = [
        f' {json.dumps(name)}: {{"method": {json.dumps(run.method)}, "failed": {json.dumps(run.failed)},\n'
        f'  "libraries": {json.dumps(run.libraries)},\n'
        f'  "metrics": {json.dumps(run.metrics)},\n'
        f'  "items": {{\n'
        + ",\n".join(f"   {json.dumps(item)}: {json.dumps(scores)}" for item, scores in run.items.items())
        + "\n }}"
        for name, run in sorted(runs.items())
    ]
    write_text(path, f'{{"format": {FORMAT}, "runs": {{\n' + ",\n".join(blocks) + "\n}}\n")
