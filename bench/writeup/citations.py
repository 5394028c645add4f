"""BibTeX for what runs used. `about.cite` of a YAML file names entries of a conf/references.bib."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from bench.annotations.text import read_text
from bench.config import registry
from bench.display.tables import cell_text, latex_text
from bench.errors import InputError
from bench.paths import write_bytes
from bench.results import Result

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


def bibliography(runs: Sequence[Result]) -> Bibliography:
    known = {
        key: text
        for folder in registry.conf_folders()
        if (folder / "references.bib").is_file()
        for key, text in split_entries(read_text(folder / "references.bib")).items()
    }
    found, uncited = {OWN_KEY: Citation(OWN_KEY, known[OWN_KEY], ["the harness"])}, []
    for use, about, is_ours in {use[0]: use for run in runs for use in _uses(run)}.values():
        entries = _entries(use, about, known) or ({OWN_KEY: known[OWN_KEY]} if is_ours else {})
        uncited += [] if entries else [use]
        for key, text in entries.items():
            found.setdefault(key, Citation(key, text)).used_for.append(use)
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


def _uses(run: Result) -> Iterator[tuple[str, Mapping[str, Any], bool]]:
    """What it is, what is declared of it, and whether it is part of mir-bench."""
    metrics = [e.name for e in registry.entries("metric") if e.task == run.task and e.name in run.metrics]
    used: list[tuple[str, str, Mapping[str, Any]]] = [
        ("task", run.task, {}),
        *(("metric", name, {}) for name in metrics),
    ]
    if run.protocol:
        used += [("method", run.method, run.about["method"]), ("dataset", run.dataset, run.about["dataset"])]
    if train := run.about.get("train"):
        used.append(("dataset", run.config["train"]["name"], train))
    for kind, name, stored in used:
        fitting = [
            e for e in registry.entries(kind) if e.name == name and (kind == "task" or e.task == run.task)
        ]
        entry = None if stored.get("in_python") or not fitting else fitting[0]
        # The YAML file may have gained its sources since the run. What a dataset learnt of itself is stored.
        about = {**stored, **(entry.about if entry else {})}
        about |= {"citation": stored["citation"]} if "@" in str(stored.get("citation")) else {}
        what = f"the metrics of {name}" if kind == "task" else f"{kind} {name}"
        detail = (
            f" ({run.config['dataset']['id']})" if kind == "dataset" and "id" in run.config["dataset"] else ""
        )
        is_users_data = about.get("labelled_by") == "the user"
        if not is_users_data:
            yield what + detail, about, bool(entry and not entry.is_plugin)


def _entries(use: str, about: Mapping[str, Any], known: Mapping[str, str]) -> dict[str, str]:
    keys = about.get("cite", [])
    keys = [keys] if isinstance(keys, str) else keys
    for key in (key for key in keys if key not in known):
        raise InputError(f"The {use} cites '{key}', which no conf/references.bib holds.")
    if keys or not (text := str(about.get("citation") or "")):
        return {key: known[key] for key in keys}
    key = re.sub(r"[^A-Za-z0-9]+", "-", use).strip("-")
    # Free text is passed on as it is: splitting it into authors and title would be a guess.
    plain = latex_text(text.replace("{", "(").replace("}", ")"))
    return split_entries(text) or {key: f"@misc{{{key},\n  key = {{{key}}},\n  note = {{{plain}}},\n}}"}
