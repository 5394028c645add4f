"""Output for people. Users' text is never read as markup."""

import re
from collections.abc import Iterable, Sequence

from rich.console import Console
from rich.table import Table
from rich.text import Text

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
    table = Table(box=None, pad_edge=False)
    for name in header:
        table.add_column(plain(name), overflow="fold")
    for row in rows:
        table.add_row(*(plain(cell) for cell in row))
    if title:
        console.print(plain(title), style="bold")
    if not console.is_terminal:
        console.width = 1000  # A file or a pipe gets whole lines.
    console.print(table, soft_wrap=False)
