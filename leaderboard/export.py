"""Writes results fit for version control: scores only, and no path of the machine that made them."""

import dataclasses
import json
import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from bench import paths, results
from bench.errors import InputError
from bench.leaderboard import charts, markdown, standings
from bench.leaderboard.portable_command import command_text
from bench.leaderboard.site import file_stem
from bench.leaderboard.standings import Board, Paper
from bench.leaderboard.summary import Summary, summaries
from bench.results import ItemResult, Result
from bench.results.comparison import FINGERPRINT_DIGITS
from bench.results.reading import spec_from_json
from bench.results.result import json_value
from bench.spec.run_spec import RunSpec
from bench.spec.values import flatten

_PICTURE = "overview.png"
_FOLDERS_OF_A_PATH = re.compile(r"(?<![\w$.:/…>)\]])(?:~?/|[A-Za-z]:\\)(?:[^\s/\\]+[/\\])+")


def export(runs: Sequence[Result], papers: Mapping[str, Paper], out: Path) -> list[Board]:
    """Replace out/results/, out/README.md, its picture and the pages in out/tasks/."""
    if not runs:
        raise InputError("There are no results to export.")
    lean = [scores_only(run) for run in runs]
    boards = standings.boards(lean, list(papers))
    texts = {out / name: text for name, text in pages(boards, papers).items()}
    for page in (page for page in texts if page.exists() and not _is_page(page)):
        raise InputError(f"{page} is not a leaderboard. Choose another export=DIR.")
    earlier = [*filter(_is_exported, out.glob("results/*.json")), *filter(_is_page, out.glob("tasks/*.md"))]
    texts |= {out / "results" / file_name(run): compact_json(run) for run in lean}
    for file, text in texts.items():
        paths.write_text(file, text)
    for file in set(earlier) - set(texts):
        file.unlink()
    if shown := _pictured(boards):
        paths.write_bytes(out / _PICTURE, charts.overview(shown))
    return boards


def pages(boards: Sequence[Board], papers: Mapping[str, Paper]) -> dict[str, str]:
    """The Markdown of an export, by path."""

    def place(task: str) -> str:
        return f"tasks/{file_stem(task)}.md"

    front = markdown.front_page(boards, place, _PICTURE if _pictured(boards) else None)
    tasks = standings.by_task(boards).items()
    return {"README.md": front} | {place(t): markdown.task_page(own, papers.get(t)) for t, own in tasks}


def _pictured(boards: Sequence[Board]) -> list[Summary]:
    return [task for task in summaries(boards) if task.boards]


def _is_page(file: Path) -> bool:
    return file.read_bytes().startswith(markdown.TITLE.encode())


def scores_only(result: Result) -> Result:
    """Each item keeps its headline score, which ties and comparisons need, and whether it failed."""
    metric, cost = result.headline, standings.cost_per_minute(result)
    items = [
        ItemResult(
            id=item.id,
            units=item.units,
            group=item.group,
            floor=item.floor,
            fingerprint=item.fingerprint[:FINGERPRINT_DIGITS],
            reference_fingerprint=item.reference_fingerprint[:FINGERPRINT_DIGITS],
            metrics={metric: item.metrics[metric]} if metric in item.metrics else {},
            weights={metric: item.weights[metric]} if metric in item.weights else {},
            error=item.error and "failed",
        )
        for item in result.items
    ]
    timings = result.timings | ({} if cost is None else {"cpu_seconds_per_minute": cost})
    roots = _roots(result)
    spec = _scrubbed_spec(result.spec, roots)
    return dataclasses.replace(
        result,
        items=[ItemResult(**_rounded(dataclasses.asdict(item))) for item in items],
        timings=_rounded(timings),
        metrics=_rounded(result.metrics),
        floor=_rounded(result.floor),
        ceiling=_rounded(result.ceiling),
        intervals=_rounded(result.intervals),
        spec=spec,
        command=command_text(spec),
        about=_scrub(result.about, roots),
        config=_scrub(result.config, roots),
        protocol=_scrub(result.protocol, roots),
        notes=_scrub(result.notes, roots),
    )


def _scrubbed_spec(spec: RunSpec, roots: Mapping[str, str]) -> RunSpec:
    fields = json.loads(json.dumps(spec, default=json_value))
    return spec_from_json(_scrub(fields, roots))


def _roots(result: Result) -> dict[str, str]:
    """What to write for each folder that this run may name."""
    values = (value for value in flatten(result.config).values() if isinstance(value, str))
    named = [Path(value).parent for value in values if os.path.isabs(value)]
    data = paths.data_folder("")
    others = [
        paths.home(),
        paths.cache_folder(),
        Path.home(),
        *(p for p in named if not p.is_relative_to(data)),
    ]
    roots = {str(root): "…" for root in others if root != root.parent} | {str(data): "$BENCH_DATA"}
    return dict(sorted(roots.items(), key=lambda pair: -len(pair[0])))


def _scrub(value: Any, roots: Mapping[str, str]) -> Any:
    if isinstance(value, dict):
        return {key: _scrub(inner, roots) for key, inner in value.items()}
    if isinstance(value, list):
        return [_scrub(inner, roots) for inner in value]
    if not isinstance(value, str):
        return value
    for root, name in roots.items():
        value = re.sub(rf"(?<![\w…]){re.escape(root)}(?![\w-])", name, value)
    return _FOLDERS_OF_A_PATH.sub("…/", value)


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _rounded(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [_rounded(inner) for inner in value]
    return round(value, standings.DECIMALS) if isinstance(value, float) else value


def file_name(result: Result) -> str:
    return "-".join(file_stem(part.lower()) for part in (result.task, result.method, result.run_id)) + ".json"


def _is_exported(file: Path) -> bool:
    try:
        return file.name == file_name(results.read_result(file))
    except InputError:
        return False


def compact_json(result: Result) -> str:
    """One line a field, and no item field that holds its default."""
    fields = json.loads(result.to_json())
    required = ("id", "units", "fingerprint", "metrics")
    fields["items"] = [
        {k: v for k, v in item.items() if v or v == 0 or k in required} for item in fields["items"]
    ]
    lines = (f'"{key}":{json.dumps(value, separators=(",", ":"))}' for key, value in fields.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"
