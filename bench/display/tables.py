"""Tables as Markdown, CSV and LaTeX. In each, users' text stays text."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.errors import InputError, unknown

_FORMAT_BY_SUFFIX = {".md": "markdown", ".csv": "csv", ".tex": "latex"}
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
# An underscore within a word is inert, and names are full of them. The last three would start a link.
_MARKDOWN_SPECIAL = re.compile(r"[\\`*\[\]|~$#@]|(?<![^\W_])_|_(?![^\W_])|:(?=//)|(?<=www)\.", re.IGNORECASE)
_LATEX_SPECIAL = {
    "&": r"\&",
    "%": r"\%",
    "$": r"\$",
    "#": r"\#",
    "_": r"\_",
    "{": r"\{",
    "}": r"\}",
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "→": r"$\rightarrow$",
    # After a row's end, these would be read as its options.
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
}

# The start of a formula. It may follow apostrophes, so that `as_it_was` can keep those of the text itself.
_FORMULA = re.compile(r"'* *[=+\-@\t\r]")


class Code(str):
    """A cell that Markdown sets as code, such as a command."""


class Markup(str):
    """A cell that is Markdown already. It must hold no text of a user's that was not escaped."""


@dataclass(frozen=True)
class Table:
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[object]]


def document_format(given: str | None, out: Path | None, default: str) -> str:
    """`markdown`, `csv` or `latex`, by name or by the suffix of `out`. With neither, `default`."""
    file_formats = list(_FORMAT_BY_SUFFIX.values())
    known = [default, *file_formats]
    if given and given not in known:
        raise unknown("format", given, known)
    if given:
        form = given
    elif out:
        form = _FORMAT_BY_SUFFIX.get(out.suffix.lower(), "")
    else:
        form = default
    if not form or (out and form not in file_formats):
        raise InputError("out= needs the suffix .md, .csv or .tex, or format=markdown, csv or latex.")
    return form


def span(interval: Sequence[float] | None, spec: str = ".4f") -> str:
    """An interval in words."""
    if not interval:
        return "-"
    return f"{interval[0]:{spec}} to {interval[1]:{spec}}"


def cell_text(cell: object) -> str:
    """One line: scores to four places, and a dash for no value."""
    if cell is None:
        return "-"
    if isinstance(cell, float):
        return f"{cell:.4f}"
    return _CONTROL.sub(" ", str(cell))


def markdown_text(cell: object) -> str:
    text = cell_text(cell)
    if isinstance(cell, Markup):
        return text
    if isinstance(cell, Code) and not re.search(r"[`|<]", text):
        return f"`{text}`"
    text = _MARKDOWN_SPECIAL.sub(r"\\\g<0>", text)
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def markdown_table(table: Table) -> str:
    """The table, without its title."""
    lines = [_markdown_row(table.header), "|---" * len(table.header) + "|"]
    for row in table.rows:
        lines.append(_markdown_row(row))
    return "\n".join(lines)


def _markdown_row(row: Sequence[object]) -> str:
    cells = [markdown_text(cell) for cell in row]
    return f"| {' | '.join(cells)} |"


def latex_text(cell: object) -> str:
    return "".join(_LATEX_SPECIAL.get(character, character) for character in cell_text(cell))


def latex_table(table: Table) -> str:
    """A `table` environment, which needs the booktabs package."""
    alignment = "l" * len(table.header)
    lines = [
        r"\begin{table}[htbp]\centering\small",
        r"\caption{" + latex_text(table.title) + "}",
        r"\begin{tabular}{" + alignment + "}",
        r"\toprule",
        _latex_row(table.header),
        r"\midrule",
    ]
    for row in table.rows:
        lines.append(_latex_row(row))
    lines += [r"\bottomrule", r"\end{tabular}", r"\end{table}"]
    return "\n".join(lines)


def _latex_row(row: Sequence[object]) -> str:
    cells = [latex_text(cell) for cell in row]
    return " & ".join(cells) + r" \\"


def spreadsheet_safe(cell: object) -> object:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    if isinstance(cell, str) and _FORMULA.match(cell):
        return f"'{cell}"
    return cell


def as_it_was(cell: str) -> str:
    """Undo `spreadsheet_safe`."""
    if cell.startswith("'") and _FORMULA.match(cell):
        return cell[1:]
    return cell


def csv_table(table: Table) -> str:
    stream = io.StringIO()
    # Keep the default line ending: the csv module quotes a carriage return only if the ending has one.
    writer = csv.writer(stream)
    for row in [table.header, *table.rows]:
        writer.writerow([spreadsheet_safe(cell) for cell in row])
    return stream.getvalue()
