"""The leaderboard as a static site, which opens from disk with no network."""

import itertools
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import jinja2

from bench.cache.digests import digest
from bench.display.tables import cell_text
from bench.display.templates import html_templates
from bench.errors import InputError
from bench.leaderboard import charts, legend, markdown, standings, summary
from bench.leaderboard.sources import Stored
from bench.leaderboard.standings import Board, Paper
from bench.paths import write_bytes
from bench.results import Result
from bench.results.details import worst_first
from bench.spec.values import value_text

_TEMPLATES = Path(__file__).parent / "templates"
_MANIFEST = ".mir-bench-site"
_PLOTTED_TABLES = 20
_PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"


@dataclass(frozen=True)
class Picture:
    title: str
    path: str


def write_site(stored: Sequence[Stored], papers: Mapping[str, Paper], out: Path) -> list[Board]:
    """Write index.html, a page for each task and run, and leaderboard.md. `papers` orders the tasks."""
    if (out / "index.html").exists() and not (out / _MANIFEST).exists():
        raise InputError(f"{out} holds an index.html that is not a leaderboard. Choose another out=DIR.")
    boards = standings.boards([entry.result for entry in stored], list(papers))
    _replace_files(out, _files(boards, {entry.result.run_id: entry for entry in stored}, papers))
    return boards


def _files(
    boards: Sequence[Board], stored: Mapping[str, Stored], papers: Mapping[str, Paper]
) -> Iterator[tuple[str, bytes]]:
    """Each file's path and content, made one at a time."""
    pictures: dict[str, bytes] = {}

    def add_picture(title: str, png: bytes) -> Picture:
        path = f"pictures/{digest(png)[:16]}.png"
        pictures[path] = png
        return Picture(title, path)

    def page(path: str, template: str, **values: object) -> Iterator[tuple[str, bytes]]:
        yield path, _encode(templates.get_template(template).render(**values))
        while pictures:
            yield pictures.popitem()

    templates, tasks = _environment(), standings.by_task(boards)
    templates.globals |= {"tasks": list(tasks), "legend": legend.LEGEND}
    yield from ((name, (_TEMPLATES / name).read_bytes()) for name in ("style.css", "sort.js"))
    for board, row in ((own, row) for own in boards for row in own.rows):
        entry = stored[row.result.run_id]
        result = entry.whole() if entry.is_thinned else row.result
        worst = [add_picture(*picture) for picture in _worst_pictures(result, entry.file.parent)]
        shown = {"board": board, "row": row, "result": result, "items": worst_first(result)}
        yield from page(run_page(result), "run.html", pictures=worst, **shown)
    for task, own in tasks.items():
        plots = {
            anchor(b): [add_picture(*chart) for chart in charts.board_charts(b)]
            for b in own[:_PLOTTED_TABLES]
        }
        yield from page(
            task_page(task), "task.html", task=task, boards=own, paper=papers.get(task), plots=plots
        )
    yield "leaderboard.md", _encode(markdown.page(boards, papers))
    yield from page(
        "index.html",
        "index.html",
        summaries=summary.summaries(boards),
        boards=tasks,
        introduction=markdown.INTRODUCTION,
    )


def task_page(task: str) -> str:
    return f"tasks/{file_stem(task)}.html"


def run_page(result: Result) -> str:
    return f"runs/{file_stem(result.run_id)}.html"


def file_stem(name: str) -> str:
    """The name itself if it is safe as a file's and in a link, else its hash."""
    return name if re.fullmatch(r"[a-z0-9][a-z0-9_-]{0,99}", name) else digest(name)[:12]


def anchor(board: Board) -> str:
    name = f"{board.first.task} {board.title}"
    return f"{'-'.join(re.findall('[a-z0-9]+', name.lower()))[:80]}-{digest(name)[:4]}"


def _environment() -> jinja2.Environment:
    environment = html_templates(_TEMPLATES)
    functions = (
        *(anchor, run_page, task_page, _bars, cell_text, value_text, standings.number, standings.cost_text),
        *(standings.sections, markdown.credit, markdown.training_table),
        *(
            summary.audio_text,
            summary.labels_text,
            summary.metric_text,
            summary.lead_text,
            summary.floor_text,
        ),
        *(markdown.caption, markdown.limits_text, markdown.published_caption, markdown.interval_text),
    )
    environment.globals |= {function.__name__.lstrip("_"): function for function in functions}
    environment.filters["unique_names"] = lambda dicts: list(dict.fromkeys(itertools.chain(*dicts)))
    return environment


def _bars(board: Board) -> dict[str, list[str]]:
    """By run, where its interval starts, its score lies and its interval ends, in % of the table's range."""
    ends = [value for row in board.rows for value in row.interval or [row.score or 0.0]]
    least, width = min(ends), max(ends) - min(ends) or 1.0
    bars = {}
    for row in board.rows:
        score = row.score or 0.0
        low, high = row.interval or (score, score)
        bars[row.result.run_id] = [f"{100 * (value - least) / width:.1f}%" for value in (low, score, high)]
    return bars


def _worst_pictures(result: Result, folder: Path) -> list[tuple[str, bytes]]:
    """A result may come from anyone, so only PNGs within its own folder are copied."""
    pictures = []
    for item in sorted((item for item in result.items if item.plot), key=lambda item: item.plot or ""):
        path = (folder / str(item.plot)).resolve()
        if path.is_relative_to(folder.resolve()) and path.is_file():
            png = path.read_bytes()
            pictures += [(item.id, png)] if png.startswith(_PNG_SIGNATURE) else []
    return pictures


def _encode(text: str) -> bytes:
    return text.encode("utf-8", errors="backslashreplace")


def _replace_files(out: Path, files: Iterable[tuple[str, bytes]]) -> None:
    """Of what is there, only pages and pictures that an earlier leaderboard wrote are removed."""
    manifest, written = out / _MANIFEST, dict[str, None]()
    earlier = manifest.read_text("utf-8", "replace").split() if manifest.exists() else []
    out.mkdir(parents=True, exist_ok=True)
    with manifest.open("a", encoding="utf-8", buffering=1) as log:  # It stays true if the command is cut off.
        for name, content in files:
            if name not in written:
                log.write(f"\n{name}\n")
                write_bytes(out / name, content)
                written[name] = None
    for name in earlier:
        if name not in written and re.fullmatch(r"(runs|tasks|pictures)/[\w-]+\.\w+", name):
            (out / name).unlink(missing_ok=True)
    write_bytes(manifest, _encode("\n".join(written)))
