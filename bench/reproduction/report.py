"""Runs an experiment and writes its report."""

import dataclasses
import json
import re
import shlex
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench.config import registry
from bench.display.tables import Code, Table, markdown_table, markdown_text
from bench.errors import describe
from bench.paths import home, write_bytes, write_text
from bench.reproduction.claims import Verdict, judge
from bench.reproduction.experiment import FigureSpec, find_experiment, read_experiment
from bench.reproduction.figures import custom_function, draw_figure
from bench.reproduction.study import Study
from bench.reproduction.tables import FilledTable, fill_table
from bench.results import Result
from bench.spec.run_spec import says_how_to_run

FORMAT = 1


@dataclass(frozen=True)
class Drawn:
    title: str
    file: str | None
    """Within the report's folder. None if there was nothing to draw, and then `note` says why."""
    note: str
    data: list[str] = dataclasses.field(default_factory=list)


@dataclass(frozen=True)
class Reproduction:
    paper: str
    title: str
    citation: str
    data: list[str]
    """In plain sentences: what the paper used, what ran here, and how they differ."""
    tables: list[FilledTable]
    figures: list[Drawn]
    claims: list[Verdict]
    runs: list[Result]
    folder: Path

    def summary(self) -> dict[str, Any]:
        """What `--json` prints, and report.json holds."""
        fields = dataclasses.asdict(dataclasses.replace(self, runs=[]))
        runs = [{"run_id": r.run_id, "command": r.command, "n_failed": len(r.failed)} for r in self.runs]
        return {"format": FORMAT, **fields, "runs": runs, "folder": str(self.folder)}

    def claims_table(self) -> Table:
        rows = [
            [
                c.verdict,
                "; ".join(c.data) or None,
                c.claim,
                "; ".join(c.evidence),
                "; ".join(c.depends_on) or None,
            ]
            for c in self.claims
        ]
        return Table("Claims", ["verdict", "on", "claim", "evidence (95% interval)", "depends on"], rows)

    def markdown(self) -> str:
        parts = [f"# {markdown_text(self.title)}", markdown_text(self.citation), "## Data"]
        parts.append("\n".join(f"- {markdown_text(line)}" for line in self.data))
        parts += ["## Tables", "Ours, with 95% intervals, beside the paper's."] if self.tables else []
        for table in self.tables:
            parts += [f"### {markdown_text(table.title)}", markdown_table(table.as_text())]
            parts.append(markdown_text(caption(table)))
        parts += ["## Figures"] if self.figures else []
        for figure in self.figures:
            title = markdown_text(figure.title)
            parts += [f"### {title}", f"![{title}]({figure.file})" if figure.file else ""]
            parts.append(markdown_text(caption(figure)))
        parts += ["## Claims", markdown_table(self.claims_table())] if self.claims else []
        for claim in (claim for claim in self.claims if claim.variations):
            parts += [f"### {markdown_text(claim.claim)}", markdown_text(f"On {'; '.join(claim.data)}.")]
            parts += [markdown_text(claim.caveat or ""), markdown_table(claim.variations_table())]
        runs = [[run.run_id, len(run.items), len(run.failed), Code(run.command)] for run in self.runs]
        parts += ["## Runs", markdown_table(Table("", ["run", "items", "failed", "command"], runs))]
        return "\n\n".join(filter(None, parts)) + "\n"


def caption(shown: FilledTable | Drawn) -> str:
    """The data that ran, which a title may not tell, and the note."""
    data = f"Measured on {'; '.join(shown.data)}." if shown.data else ""
    return f"{data} {shown.note}".strip()


def plan(paper: str | Path, overrides: Mapping[str, str]) -> Study:
    """Check an experiment and choose its data, without running it."""
    study = Study(read_experiment(find_experiment(paper)), overrides)
    for figure in study.experiment.figures:
        if figure.kind == "custom":
            custom_function(figure)
    return study


def reproduce(
    paper: str | Path,
    overrides: Mapping[str, str] | None = None,
    *,
    out: Path | None = None,
    on_result: Callable[[Result], None] = lambda result: None,
) -> Reproduction:
    """Run a paper's experiments, by name or by file, and write the report to `out`/<paper>/."""
    study, name = plan(paper, overrides or {}), find_experiment(paper).stem
    folder = (out or home() / "reproductions") / name
    folder.mkdir(parents=True, exist_ok=True)  # An unwritable folder is found before the runs, not after.
    for result in study.run():
        on_result(result)
    experiment = study.experiment
    reproduction = Reproduction(
        paper=name,
        title=experiment.title,
        citation=experiment.citation,
        data=data_statement(study, overrides or {}),
        tables=[fill_table(study, table) for table in experiment.tables],
        figures=[_draw(study, spec, folder, number) for number, spec in enumerate(experiment.figures, 1)],
        claims=[judge(study, claim) for claim in experiment.claims],
        runs=list(study.results.values()),
        folder=folder,
    )
    write_text(folder / "report.md", reproduction.markdown())
    write_text(folder / "report.json", json.dumps(reproduction.summary(), indent=1) + "\n")
    return reproduction


def data_statement(study: Study, overrides: Mapping[str, str]) -> list[str]:
    lines = []
    for name, data in study.data.items():
        lines.append(f"The paper ({name}): {data.paper.strip().rstrip('.')}.")
        if data.choice is None:
            lines.append(f"Here ({name}): nothing stands in for it, so only published values are shown.")
        else:
            dataset = data.choice.run["dataset"]
            about = registry.find_dataset(dataset, study.task.name).about
            facts = [f"{about.audio} audio", f"{about.labels} labels"]
            lines.append(f"Here ({name}): {', '.join([dataset, *facts])}. {data.choice.differs}".strip())
        lines += [f"Not present: {reason}" for reason in data.passed_over]
    lines += [f"Not run: {reason}" for reason in study.not_run]
    if changes := [f"{k}={v}" for k, v in overrides.items() if not says_how_to_run(k)]:
        lines.append(f"Changed on the command line: {shlex.join(changes)}.")
    if failed := sum(len(result.failed) for result in study.results.values()):
        lines.append(f"{failed} items failed, and count as misses.")
    return list(dict.fromkeys(lines))


def _draw(study: Study, spec: FigureSpec, folder: Path, number: int) -> Drawn:
    file = f"{number}-{'-'.join(re.findall('[a-z0-9]+', spec.title.lower()))[:60]}.png"
    try:
        picture = draw_figure(study, spec)
    except Exception as error:  # The tables and verdicts matter more than one picture.
        (folder / file).unlink(missing_ok=True)
        return Drawn(spec.title, None, f"Not drawn: {describe(error)}")
    write_bytes(folder / file, picture)
    return Drawn(spec.title, file, spec.note, study.data_names(study.pick(spec, s) for s in spec.series))
