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
_LATEX_SPECIAL = {character: f"\\{character}" for character in "&%$#_{}"} | {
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

# With any apostrophes before it, so that a text which had its own gets them back.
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
    known = (default, *_FORMAT_BY_SUFFIX.values())
    form = given or (_FORMAT_BY_SUFFIX.get(out.suffix.lower()) if out else default)
    if form and form not in known:
        raise unknown("format", form, known)
    if not form or (out and form not in _FORMAT_BY_SUFFIX.values()):
        raise InputError("out= needs the suffix .md, .csv or .tex, or format=markdown, csv or latex.")
    return form


def span(interval: Sequence[float] | None, spec: str = ".4f") -> str:
    """An interval in words."""
    return f"{interval[0]:{spec}} to {interval[1]:{spec}}" if interval else "-"


def cell_text(cell: object) -> str:
    """One line: scores to four places, and a dash for no value."""
    return "-" if cell is None else f"{cell:.4f}" if isinstance(cell, float) else _CONTROL.sub(" ", str(cell))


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
    header, *rows = (f"| {' | '.join(map(markdown_text, row))} |" for row in (table.header, *table.rows))
    return "\n".join([header, "|---" * len(table.header) + "|", *rows])


def latex_text(cell: object) -> str:
    return "".join(_LATEX_SPECIAL.get(character, character) for character in cell_text(cell))


def latex_table(table: Table) -> str:
    """A float that needs the booktabs package."""
    header, *rows = (" & ".join(map(latex_text, row)) + r" \\" for row in (table.header, *table.rows))
    return "\n".join(
        [
            r"\begin{table}[htbp]\centering\small",
            rf"\caption{{{latex_text(table.title)}}}",
            rf"\begin{{tabular}}{{{'l' * len(table.header)}}}",
            *(r"\toprule", header, r"\midrule", *rows, r"\bottomrule"),
            r"\end{tabular}",
            r"\end{table}",
        ]
    )


def spreadsheet_safe(cell: object) -> object:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def as_it_was(cell: str) -> str:
    """Undo `spreadsheet_safe`."""
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell


def csv_table(table: Table) -> str:
    stream = io.StringIO()
    # The csv module quotes a cell for a carriage return only if the line ending has one.
    csv.writer(stream).writerows(map(spreadsheet_safe, row) for row in (table.header, *table.rows))
    return stream.getvalue()
