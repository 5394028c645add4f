"""Writes the parts of the manual that come from the code and from the committed results.

python -m scripts.manual.write                  the reference pages, and the tables between markers
python -m scripts.manual.write --check          write nothing, and exit 1 if a file differs
python -m scripts.manual.write --reports DIR    first keep the reports that `bench reproduce` left in DIR

docs/design.md describes the markers.
"""

import argparse
import re
import sys
from pathlib import Path

import yaml

from bench.leaderboard import export
from bench.suite.papers import papers
from scripts.manual import paper_tables, reference
from scripts.manual.result_tables import Committed

ROOT = Path(__file__).parents[2]
_BLOCK = re.compile(
    r"^(?P<start><!-- (?P<kind>headlines|results|paper):?(?P<options>.*?)-->\n).*?^(?P<end><!-- end -->)$",
    re.S | re.M,
)


def texts(root: Path = ROOT) -> dict[Path, str]:
    """What each file that is written, in whole or in part, should hold."""
    committed = Committed(root / "leaderboard/results")

    def fill_block(block: re.Match[str]) -> str:
        options = yaml.safe_load(block["options"]) or {}
        if block["kind"] == "paper":
            table = paper_tables.markdown(root / "leaderboard/papers", **options)
        elif block["kind"] == "headlines":
            table = committed.headlines()
        else:
            table = committed.markdown(**options)
        return f"{block['start']}\n{table}\n\n{block['end']}"

    pages = {}
    for page in (root / "README.md", *root.glob("docs/**/*.md")):
        pages[page] = _BLOCK.sub(fill_block, page.read_text("utf-8"))
    for name, text in reference.pages().items():
        pages[root / "docs/reference" / name] = text
    for name, text in export.pages(committed.boards, papers()).items():
        pages[root / "leaderboard" / name] = text
    return pages


def outdated_texts(root: Path) -> dict[Path, str]:
    """Those of `texts` that their files do not hold yet."""
    outdated = {}
    for page, text in texts(root).items():
        if not page.exists() or page.read_text("utf-8") != text:
            outdated[page] = text
    return outdated


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--check", action="store_true")
    parser.add_argument("--reports", type=Path, metavar="DIR")
    parser.add_argument("--root", type=Path, default=ROOT, help="the repository")
    options = parser.parse_args()

    if options.reports:
        for report in sorted(options.reports.glob("*/report.json")):
            paper_tables.keep(report, options.root / "leaderboard/papers")
    outdated = outdated_texts(options.root)

    if options.check and outdated:
        for page in outdated:
            print(f"Out of date: {page.relative_to(options.root)}")
        print("Run `make docs`, and commit what it writes.")
        return 1
    for page, text in outdated.items():
        print(f"Wrote: {page.relative_to(options.root)}")
        page.parent.mkdir(parents=True, exist_ok=True)
        page.write_text(text, "utf-8")
    return 0


if __name__ == "__main__":
    sys.exit(main())
