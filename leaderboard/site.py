"""The leaderboard as a static site, which opens from disk with no network."""

import itertools
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import jinja2

from bench.cache.digests import digest
from bench.display.tables import cell_text
from bench.display.templates import html_templates
from bench.errors import InputError
from bench.leaderboard import charts, markdown, standings
from bench.leaderboard.sources import Stored
from bench.leaderboard.standings import Board, Paper, Standing
from bench.paths import write_bytes
from bench.results import Result
from bench.results.comparison import value_text
from bench.results.details import worst_first

_TEMPLATES = Path(__file__).parent / "templates"
_MANIFEST = ".mir-bench-site"
_PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"


@dataclass(frozen=True)
class Picture:
    title: str
    path: str


def write_site(stored: Sequence[Stored], papers: Mapping[str, Paper], out: Path) -> list[Board]:
    """Write index.html, a page for each run, and leaderboard.md. `papers` gives the order of tasks."""
    if (out / "index.html").exists() and not (out / _MANIFEST).exists():
        raise InputError(f"{out} holds an index.html that is not a leaderboard. Choose another out=DIR.")
    boards = standings.boards([entry.result for entry in stored], list(papers))
    folders = {entry.result.run_id: entry.folder for entry in stored}
    files = {name: (_TEMPLATES / name).read_bytes() for name in ("style.css", "sort.js")}

    def add_picture(title: str, png: bytes) -> Picture:
        path = f"pictures/{digest(png)[:16]}.png"
        files[path] = png
        return Picture(title, path)

    templates = _environment()
    for board in boards:
        for row in board.rows:
            worst = [add_picture(*picture) for picture in _worst_pictures(row, folders[row.result.run_id])]
            items = worst_first(row.result)
            page = templates.get_template("run.html").render(
                board=board, row=row, pictures=worst, items=items
            )
            files[run_page(row.result)] = _encode(page)
    plots = {anchor(b): [add_picture(*chart) for chart in charts.board_charts(b)] for b in boards}
    tasks = {task: list(group) for task, group in itertools.groupby(boards, key=lambda b: b.first.task)}
    index = templates.get_template("index.html").render(
        tasks=tasks, papers=papers, plots=plots, glance=markdown.at_a_glance(boards), legend=standings.LEGEND
    )
    files |= {"leaderboard.md": _encode(markdown.page(boards, papers)), "index.html": _encode(index)}
    _replace_files(out, files)
    return boards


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
        *(anchor, run_page, _bar, cell_text, value_text, standings.number, standings.cost_text),
        standings.sections,
        *(markdown.caption, markdown.limits_text, markdown.published_caption, markdown.interval_text),
    )
    environment.globals |= {function.__name__.lstrip("_"): function for function in functions}
    environment.filters["unique_names"] = lambda dicts: list(dict.fromkeys(itertools.chain(*dicts)))
    return environment


def _bar(board: Board, row: Standing) -> list[str]:
    """Where a row's interval starts, its score lies and its interval ends, in % of the table's range."""
    ends = [value for other in board.rows for value in other.interval or [other.score or 0.0]]
    least, width = min(ends), max(ends) - min(ends) or 1.0
    score = row.score or 0.0
    low, high = row.interval or (score, score)
    return [f"{100 * (value - least) / width:.1f}%" for value in (low, score, high)]


def _worst_pictures(row: Standing, folder: Path) -> list[tuple[str, bytes]]:
    """A result may come from anyone, so only PNGs within its own folder are copied."""
    pictures = []
    for item in sorted((item for item in row.result.items if item.plot), key=lambda item: item.plot or ""):
        path = (folder / str(item.plot)).resolve()
        if path.is_relative_to(folder.resolve()) and path.is_file():
            png = path.read_bytes()
            pictures += [(item.id, png)] if png.startswith(_PNG_SIGNATURE) else []
    return pictures


def _encode(text: str) -> bytes:
    return text.encode("utf-8", errors="backslashreplace")


def _replace_files(out: Path, files: Mapping[str, bytes]) -> None:
    """Of what is there, only pages and pictures that an earlier leaderboard wrote are removed."""
    manifest = out / _MANIFEST
    earlier = manifest.read_text("utf-8", "replace").split() if manifest.exists() else []
    write_bytes(manifest, _encode("\n".join(dict.fromkeys([*earlier, *files]))))
    for name, content in files.items():
        write_bytes(out / name, content)
    for name in earlier:
        if name not in files and re.fullmatch(r"(runs|pictures)/[\w-]+\.\w+", name):
            (out / name).unlink(missing_ok=True)
    write_bytes(manifest, _encode("\n".join(files)))
