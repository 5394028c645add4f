"""The manual's reference of commands, config keys and the Python API, from the code."""

import dataclasses
import importlib
import inspect
import re
from collections.abc import Iterator, Sequence
from typing import Any

import docstring_parser

import bench
from bench.cli.main import COMMANDS, help_text
from bench.config import describing, field_docs, fields, registry
from bench.config.entry import CONF, Entry
from bench.config.tasks import get_task
from bench.config.yaml_files import read_yaml
from bench.display.tables import Markup, Table, markdown_table
from bench.spec.about import About
from bench.spec.run_spec import Settings
from bench.spec.values import value_text

_NOTICE = "<!-- Written from the code by `make docs`. Do not edit. -->"
_FACTS = {
    "role": "Role",
    "citation": "From",
    "training_data": "Trained on",
    "audio": "Audio",
    "labels": "Labels",
    "labelled_by": "Labelled by",
    "licence": "Licence",
    "folder": "Folder under `BENCH_DATA`",
}


def pages() -> dict[str, str]:
    parts = {
        "commands.md": _commands(),
        "config.md": _config(),
        "methods.md": _components("method"),
        "datasets.md": _components("dataset"),
        "metrics.md": _metrics(),
        "api.md": _api(),
    }
    return {name: "\n\n".join(filter(None, [_NOTICE, *own])) + "\n" for name, own in parts.items()}


def _commands() -> Iterator[str]:
    yield "# Commands"
    yield "`bench COMMAND --help` prints the same. See also the [exit statuses](../results.md#output)."
    yield _table(["Command", "Use"], [[f"[`{n}`](#bench-{n})", use] for n, (_, use) in COMMANDS.items()])
    for name in COMMANDS:
        yield from (f"## bench {name}", f"```text\n{help_text(name)}\n```")


def _config() -> Iterator[str]:
    defaults, meanings = read_yaml(CONF / "config.yaml").values, field_docs.meanings(Settings)
    yield "# Config keys"
    yield (
        "`method=` and `dataset=` choose a [method](methods.md) and a [dataset](datasets.md), whose "
        "fields are `method.KEY` and `dataset.KEY`. `train=` fits on another dataset, whose fields "
        "are `train.KEY`. `executor=` chooses where items run. Every run also has these keys."
    )
    rows = [
        {
            "key": name,
            "type": field_docs.type_text(hint),
            "default": defaults[name],
            "meaning": meanings[name],
        }
        for name, hint in fields.field_hints(Settings).items()
    ]
    yield _field_table(rows)
    for entry in _ours("executor"):
        yield from _component(entry, f"## executor={entry.name}")


def _components(kind: str) -> Iterator[str]:
    yield from (
        f"# {kind.capitalize()}s",
        f"`bench list {kind}=NAME` prints the same, and whether it is ready here.",
    )
    entries = _ours(kind)
    for task in registry.task_names():
        yield f"## {task}"
        for entry in (entry for entry in entries if entry.task == task):
            is_shared = sum(other.name == entry.name for other in entries) > 1
            yield from _component(entry, f"### {entry.name}" + f" ({task})" * is_shared)


def _component(entry: Entry[About], heading: str) -> Iterator[str]:
    yield heading
    facts = [
        f"- {name}: {str(entry.about.declared[key]).strip()}"
        for key, name in _FACTS.items()
        if key in entry.about.declared
    ]
    if entry.has_environment:
        yield f"Runs in [an environment of its own](../environments.md): `bench install method={entry.name}`."
        options = {f"options.{key}": value for key, value in entry.config.get("options", {}).items()}
        options |= {key: entry.config[key] for key in ("sorter",) if key in entry.config}
        facts += [f"- `method.{key}`: `{value_text(value)}` by default" for key, value in options.items()]
        yield "\n".join(facts)
        return
    # Without `about`, since the reference is the same whether or not an optional library is installed.
    bare = dataclasses.replace(entry, about=About(task=entry.task))
    cls = bare.load_class()
    yield from (
        field_docs.description_of(cls) or "",
        "\n".join(facts),
        _field_table(describing.fields_of(bare)),
    )


def _metrics() -> Iterator[str]:
    yield from ("# Metrics", "Each task's page says which is the headline, and how items are pooled.")
    better = {True: "higher", False: "lower", None: "neither"}
    for name in registry.task_names():
        rows = [
            [f"`{key}`", m.description, better[m.higher_is_better]]
            for key, m in get_task(name).metrics.items()
        ]
        yield from (f"## {name}", _table(["Metric", "Meaning", "Better"], rows))


def _api() -> Iterator[str]:
    yield from (
        "# Python API",
        "These names are the public interface. [From Python](../python-api.md) shows their use.",
    )
    for module in ("bench", "bench.regression", *(f"bench.tasks.{task}" for task in registry.task_names())):
        yield f"## {module}"
        home = importlib.import_module(module)
        for name in sorted(home.__all__, key=lambda name: (name[0].isupper(), name)):
            value = getattr(home, name)
            if module != "bench" and name in bench.__all__ and value is getattr(bench, name):
                continue
            yield from _documented(f"### {module}.{name}", name, value)
            for member, inner in _members(value):
                yield from _documented(f"#### {name}.{member}", member, inner)


def _members(value: Any) -> Iterator[tuple[str, Any]]:
    for name, member in vars(value).items() if inspect.isclass(value) else ():
        function = getattr(member, "__func__", member)
        if not name.startswith("_") and isinstance(function, property | type(_members)) and function.__doc__:
            yield name, function


def _documented(heading: str, name: str, value: Any) -> Iterator[str]:
    yield heading
    if inspect.isfunction(value) or dataclasses.is_dataclass(value):
        yield f"```text\n{name}{_signature(value)}\n```"
    text = docstring_parser.parse(inspect.getdoc(value) or "", docstring_parser.DocstringStyle.NUMPYDOC)
    yield from (text.short_description or "", text.long_description or "")
    rows = [[f"`{own.arg_name}`", own.type_name, own.description] for own in text.params]
    rows += [
        ["Yields" if own.is_generator else "Returns", own.type_name, own.description]
        for own in text.many_returns
    ]
    rows += [["Raises", own.type_name, own.description] for own in text.raises]
    yield _table(["", "Type", "Meaning"], rows)


def _signature(value: Any) -> str:
    """Without the annotations, which the table gives in words."""
    parameters = [
        own.replace(annotation=own.empty)
        for own in inspect.signature(value).parameters.values()
        if own.name not in ("self", "cls")
    ]
    return re.sub(r"\w*Path\('[^']*'\)|<[^>]*>", "…", str(inspect.Signature(parameters)))


def _ours(kind: str) -> list[Entry[About]]:
    return sorted((entry for entry in registry.entries(kind) if not entry.is_plugin), key=lambda e: e.name)


def _field_table(rows: Sequence[dict[str, Any]]) -> str:
    cells = [
        [
            f"`{row['key']}`",
            row["type"],
            "required" if row.get("required") else f"`{value_text(row['default']) or 'empty'}`",
            row["meaning"],
        ]
        for row in rows
    ]
    return _table(["Key", "Type", "Default", "Meaning"], cells)


def _table(header: Sequence[str], rows: Sequence[Sequence[str | None]]) -> str:
    """Our docstrings are Markdown already, but for a bar, which would end a cell."""
    cells = [
        [Markup(" ".join((cell or "").replace(" | ", " or ").replace("|", "&#124;").split())) for cell in row]
        for row in rows
    ]
    return markdown_table(Table("", header, cells)) if rows else ""
