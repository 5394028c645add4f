"""Output for people. Users' text is never read as markup."""

import re
from collections.abc import Iterable, Sequence

from rich.cells import cell_len, set_cell_size
from rich.console import Console
from rich.table import Table
from rich.text import Text

_MOST_WRAPPED_ROWS = 300
out = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
err = Console(markup=False, highlight=False, emoji=False, soft_wrap=True, stderr=True)


def plain(value: object) -> Text:
    """A value as inert text: scores to four places, control characters spelt out."""
    text = "-" if value is None else f"{value:.4f}" if isinstance(value, float) else str(value)
    return Text(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff]", lambda m: ascii(m[0])[1:-1], text))


def say(text: str) -> None:
    """A message on standard error."""
    err.print(plain(text))


def print_table(
    header: Sequence[str], rows: Iterable[Sequence[object]], *, title: str = "", console: Console = out
) -> None:
    if title:
        console.print(plain(title), style="bold")
    if len(rows := list(rows)) > _MOST_WRAPPED_ROWS:
        _print_aligned([header, *rows], console)
        return
    table = Table(box=None, pad_edge=False)
    for name in header:
        table.add_column(plain(name), overflow="fold")
    for row in rows:
        table.add_row(*(plain(cell) for cell in row))
    if not console.is_terminal:
        console.width = 1000  # A file or a pipe gets whole lines.
    console.print(table, soft_wrap=False)


def _print_aligned(rows: Sequence[Sequence[object]], console: Console) -> None:
    """A line a row. rich takes milliseconds to lay out each."""
    lines = [[plain(cell).plain.replace("\n", " ") for cell in row] for row in rows]
    widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        print("  ".join(map(set_cell_size, line, widths)).rstrip(), file=console.file)
