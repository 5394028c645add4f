"""A paper's tables and verdicts, from the report of `bench reproduce` that is kept in the repository."""

import json
import re
from pathlib import Path

from bench.display.tables import Table, markdown_table, markdown_text
from bench.reproduction.report import caption
from bench.reproduction.tables import Cell, FilledTable


def keep(report: Path, folder: Path) -> None:
    """Its scores and verdicts. The rest names files of the machine that made it."""
    whole = json.loads(report.read_bytes())
    kept = {key: whole[key] for key in ("format", "paper", "tables", "claims")}
    kept["changes"] = [line for line in whole["data"] if line.startswith("Changed on the command line")]
    kept["n_failed"] = sum(run["n_failed"] for run in whole["runs"])
    folder.mkdir(exist_ok=True)
    (folder / f"{whole['paper']}.json").write_text(json.dumps(kept, indent=1) + "\n", "utf-8")


def markdown(folder: Path, name: str, table: str | None = None, claim: str | None = None) -> str:
    """The table whose title starts so, the settings tried for the claim that does, or all verdicts."""
    report = json.loads((folder / f"{name}.json").read_bytes())
    if table:
        (found,) = (own for own in report["tables"] if own["title"].startswith(table))
        filled = FilledTable(**found | {"cells": [[Cell(**cell) for cell in row] for row in found["cells"]]})
        parts = [
            f"**{markdown_text(filled.title)}**",
            markdown_table(filled.as_text()),
            markdown_text(caption(filled)),
        ]
        return "\n\n".join(parts)
    if claim:
        (found,) = (own for own in report["claims"] if own["claim"].startswith(claim))
        rows = [["our defaults", found["default_verdict"], _brief(found["evidence"])]]
        rows += [[v["setting"], v["verdict"], _brief(v["evidence"])] for v in found["variations"]]
        return markdown_table(Table("", ["Setting", "Verdict", "Evidence (95% interval)"], rows))
    rows = [
        [
            c["claim"].strip(),
            c["verdict"],
            "; ".join(c["data"]) or None,
            _brief(c["evidence"]),
            "; ".join(c["depends_on"]) or None,
        ]
        for c in report["claims"]
    ]
    header = ["Claim", "Verdict", "On", "Evidence (95% interval)", "Another verdict with another choice of"]
    return "\n\n".join([markdown_table(Table("", header, rows)), *map(markdown_text, report["changes"])])


def _brief(evidence: list[str]) -> str:
    """Without the p-values, which the verdict sums up, and the reason why one piece has no interval."""
    return re.sub(
        r", p [=<] [\d.]+|(?<=; )\w+ (?=against )|, with no interval: [^;]+", "", "; ".join(evidence)
    )
