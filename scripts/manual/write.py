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
_BLOCK = re.compile(r"^(<!-- (headlines|results|paper):?(.*?)-->\n).*?^(<!-- end -->)$", re.S | re.M)


def texts(root: Path = ROOT) -> dict[Path, str]:
    """What each file that is written, in whole or in part, should hold."""
    committed = Committed(root / "leaderboard/results")

    def filled(block: re.Match[str]) -> str:
        spec = yaml.safe_load(block[3]) or {}
        if block[2] == "paper":
            table = paper_tables.markdown(root / "leaderboard/papers", **spec)
        else:
            table = committed.headlines() if block[2] == "headlines" else committed.markdown(**spec)
        return f"{block[1]}\n{table}\n\n{block[4]}"

    pages = {
        page: _BLOCK.sub(filled, page.read_text("utf-8"))
        for page in (root / "README.md", *root.glob("docs/**/*.md"))
    }
    pages |= {root / "docs/reference" / name: text for name, text in reference.pages().items()}
    return pages | {
        root / "leaderboard" / name: text for name, text in export.pages(committed.boards, papers()).items()
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--check", action="store_true")
    parser.add_argument("--reports", type=Path, metavar="DIR")
    parser.add_argument("--root", type=Path, default=ROOT, help="the repository")
    options = parser.parse_args()
    for report in sorted(options.reports.glob("*/report.json")) if options.reports else ():
        paper_tables.keep(report, options.root / "leaderboard/papers")
    stale = {
        p: text for p, text in texts(options.root).items() if not p.exists() or p.read_text("utf-8") != text
    }
    for page, text in stale.items():
        print(f"{'Out of date' if options.check else 'Wrote'}: {page.relative_to(options.root)}")
        if not options.check:
            page.parent.mkdir(parents=True, exist_ok=True)
            page.write_text(text, "utf-8")
    if stale and options.check:
        print("Run `make docs`, and commit what it writes.")
    return int(options.check and bool(stale))


if __name__ == "__main__":
    sys.exit(main())
