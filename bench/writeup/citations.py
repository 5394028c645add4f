"""BibTeX for what runs used. `about.cite` of a YAML file names entries of a conf/references.bib."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from bench.annotations.text import read_text
from bench.config import registry
from bench.display.tables import cell_text, latex_text
from bench.errors import InputError
from bench.paths import write_bytes
from bench.results import Result
from bench.spec.about import About

OWN_KEY = "mirbench"
_ENTRY_START = re.compile(r"^[ \t]*@(?!comment|string|preamble)\w+\s*\{\s*([^,\s]+)\s*,", re.I | re.M)


@dataclass
class Citation:
    key: str
    bibtex: str
    used_for: list[str] = field(default_factory=list)


@dataclass
class Bibliography:
    entries: list[Citation]
    uncited: list[str]
    """What was used, is not ours, and declares no source."""

    @property
    def text(self) -> str:
        return "\n".join(map(_with_comment, self.entries))

    def add_to(self, path: Path) -> int:
        """Append the entries that the file lacks, and leave the rest of it as it is. Returns how many."""
        before = path.read_bytes() if path.exists() else b""
        present = {key.casefold() for key in split_entries(before.decode(errors="replace"))}
        new = [_with_comment(entry) for entry in self.entries if entry.key.casefold() not in present]
        if new:
            write_bytes(
                path.resolve(), before + b"\n" * bool(before) + "\n".join(new).encode(errors="replace")
            )
        return len(new)


def _with_comment(entry: Citation) -> str:
    # BibTeX has no true comments: an @ between entries would start one.
    return f"% {cell_text(', '.join(entry.used_for)).replace('@', ' at ')}\n{entry.bibtex}\n"


@dataclass(frozen=True)
class _Use:
    """A task, a metric, a method or a dataset that a run used."""

    what: str
    about: About
    is_ours: bool


def bibliography(runs: Sequence[Result]) -> Bibliography:
    known = {}
    for folder in registry.conf_folders():
        if (folder / "references.bib").is_file():
            known.update(split_entries(read_text(folder / "references.bib")))
    uses = {}
    for run in runs:
        for use in _uses(run):
            uses[use.what] = use

    found = {OWN_KEY: Citation(OWN_KEY, known[OWN_KEY], ["the harness"])}
    uncited = []
    for use in uses.values():
        entries = _entries(use, known)
        if not entries and use.is_ours:
            entries = {OWN_KEY: known[OWN_KEY]}
        if not entries:
            uncited.append(use.what)
        for key, text in entries.items():
            found.setdefault(key, Citation(key, text)).used_for.append(use.what)
    return Bibliography(list(found.values()), uncited)


def split_entries(text: str) -> dict[str, str]:
    """Each entry by its key, up to the brace that closes it."""
    entries = {}
    for start in _ENTRY_START.finditer(text):
        depth = 0
        for brace in re.finditer(r"(?<!\\)[{}]", text[start.start() :]):
            depth += 1 if brace[0] == "{" else -1
            if not depth:
                entries[start[1]] = text[start.start() : start.start() + brace.end()].strip()
                break
    return entries


def _uses(run: Result) -> Iterator[_Use]:
    yield _use("task", run.task, run.task, About())
    for metric in registry.metrics():
        if metric.task == run.task and metric.name in run.metrics:
            yield _use("metric", metric.name, run.task, About())
    if run.is_from_files:
        return
    if run.spec.in_python:
        yield _Use(f"method {run.method}", run.method_about, is_ours=False)
    else:
        yield _use("method", run.method, run.task, run.method_about)
    for dataset, stored in ((run.spec.dataset, run.dataset_about), (run.spec.train, run.train_about)):
        if dataset is None or stored.labelled_by == "the user":
            continue
        use = _use("dataset", dataset.name, run.task, stored)
        if "id" in dataset.params:  # It stands for many datasets.
            use = replace(use, what=f"{use.what} ({dataset.params['id']})")
        yield use


def _use(kind: str, name: str, task: str, stored: About) -> _Use:
    what = f"the metrics of {name}" if kind == "task" else f"{kind} {name}"
    for entry in registry.entries(kind):
        if entry.name == name and (kind == "task" or entry.task == task):
            about = stored.updated(
                entry.about.declared
            )  # The file may have gained its sources since the run.
            if "@" in stored.citation:  # A dataset gave this of itself.
                about = about.updated({"citation": stored.citation})
            return _Use(what, about, is_ours=not entry.is_plugin)
    return _Use(what, stored, is_ours=False)


def _entries(use: _Use, known: Mapping[str, str]) -> dict[str, str]:
    """BibTeX by key."""
    entries = {}
    for key in use.about.cite:
        if key not in known:
            raise InputError(f"The {use.what} cites '{key}', which no conf/references.bib holds.")
        entries[key] = known[key]
    text = use.about.citation
    if entries or not text:
        return entries
    key = re.sub(r"[^A-Za-z0-9]+", "-", use.what).strip("-")
    # Free text is passed on as it is: splitting it into authors and title would be a guess.
    plain = latex_text(text.replace("{", "(").replace("}", ")"))
    return split_entries(text) or {key: f"@misc{{{key},\n  key = {{{key}}},\n  note = {{{plain}}},\n}}"}
