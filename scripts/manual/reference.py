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
    texts = {}
    for name, paragraphs in parts.items():
        filled = [paragraph for paragraph in paragraphs if paragraph]
        texts[name] = "\n\n".join([_NOTICE, *filled]) + "\n"
    return texts


def _commands() -> Iterator[str]:
    yield "# Commands"
    yield "`bench COMMAND --help` prints the same. See also the [exit statuses](../results.md#output)."
    rows = []
    for name, (_, use) in COMMANDS.items():
        rows.append([f"[`{name}`](#bench-{name})", use])
    yield _table(["Command", "Use"], rows)
    for name in COMMANDS:
        yield f"## bench {name}"
        yield f"```text\n{help_text(name)}\n```"


def _config() -> Iterator[str]:
    yield "# Config keys"
    yield (
        "`method=` and `dataset=` choose a [method](methods.md) and a [dataset](datasets.md), whose "
        "fields are `method.KEY` and `dataset.KEY`. `train=` fits on another dataset, whose fields "
        "are `train.KEY`. `executor=` chooses where items run. Every run also has these keys."
    )
    defaults = read_yaml(CONF / "config.yaml").values
    meanings = field_docs.meanings(Settings)
    settings = []
    for name, hint in fields.field_hints(Settings).items():
        type_text = field_docs.type_text(hint)
        settings.append(
            {"key": name, "type": type_text, "default": defaults[name], "meaning": meanings[name]}
        )
    yield _field_table(settings)
    for entry in _built_in_entries("executor"):
        yield f"## executor={entry.name}"
        yield from _component(entry)


def _components(kind: str) -> Iterator[str]:
    yield f"# {kind.capitalize()}s"
    yield f"`bench list {kind}=NAME` prints the same, and whether it is ready here."
    entries = _built_in_entries(kind)
    names = [entry.name for entry in entries]
    for task in registry.task_names():
        yield f"## {task}"
        for entry in entries:
            if entry.task != task:
                continue
            if names.count(entry.name) > 1:
                yield f"### {entry.name} ({task})"
            else:
                yield f"### {entry.name}"
            yield from _component(entry)


def _component(entry: Entry[About]) -> Iterator[str]:
    facts = []
    for key, name in _FACTS.items():
        if key in entry.about.declared:
            text = str(entry.about.declared[key]).strip()
            facts.append(f"- {name}: {text}")

    if entry.has_environment:
        yield f"Runs in [an environment of its own](../environments.md): `bench install method={entry.name}`."
        yield "\n".join(facts + _environment_options(entry))
        return
    # Without `about`, since the reference is the same whether or not an optional library is installed.
    bare = dataclasses.replace(entry, about=About(task=entry.task))
    yield field_docs.description_of(bare.load_class()) or ""
    yield "\n".join(facts)
    yield _field_table(describing.fields_of(bare))


def _environment_options(entry: Entry[About]) -> list[str]:
    """A line for each key of a method that runs in its own environment."""
    defaults = {}
    for name, value in entry.config.get("options", {}).items():
        defaults[f"options.{name}"] = value
    if "sorter" in entry.config:
        defaults["sorter"] = entry.config["sorter"]
    return [f"- `method.{key}`: `{value_text(value)}` by default" for key, value in defaults.items()]


def _metrics() -> Iterator[str]:
    yield "# Metrics"
    yield "Each task's page says which is the headline, and how items are pooled."
    directions = {True: "higher", False: "lower", None: "neither"}
    for task in registry.task_names():
        rows = []
        for name, metric in get_task(task).metrics.items():
            rows.append([f"`{name}`", metric.description, directions[metric.higher_is_better]])
        yield f"## {task}"
        yield _table(["Metric", "Meaning", "Better"], rows)


def _api() -> Iterator[str]:
    yield "# Python API"
    yield "These names are the public interface. [From Python](../python-api.md) shows their use."
    task_modules = [f"bench.tasks.{task}" for task in registry.task_names()]
    for module_name in ["bench", "bench.regression", *task_modules]:
        yield f"## {module_name}"
        yield from _module_api(module_name)


def _module_api(module_name: str) -> Iterator[str]:
    """Its functions and then its classes, less those that are listed under `bench` itself."""
    module = importlib.import_module(module_name)
    for name in sorted(module.__all__, key=lambda name: (name[0].isupper(), name)):
        value = getattr(module, name)
        if module is not bench and name in bench.__all__ and value is getattr(bench, name):
            continue
        yield f"### {module_name}.{name}"
        yield from _documentation(name, value)
        if inspect.isclass(value):
            for member_name, member in _documented_members(value).items():
                yield f"#### {name}.{member_name}"
                yield from _documentation(member_name, member)


def _documented_members(cls: type) -> dict[str, Any]:
    """The public methods and properties that have a docstring."""
    members = {}
    for name, member in vars(cls).items():
        unwrapped = getattr(member, "__func__", member)  # Of a class method or a static method.
        is_method = inspect.isfunction(unwrapped) or isinstance(unwrapped, property)
        if is_method and unwrapped.__doc__ and not name.startswith("_"):
            members[name] = unwrapped
    return members


def _documentation(name: str, value: Any) -> Iterator[str]:
    if inspect.isfunction(value) or dataclasses.is_dataclass(value):
        yield f"```text\n{name}{_signature(value)}\n```"
    docstring = docstring_parser.parse(inspect.getdoc(value) or "", docstring_parser.DocstringStyle.NUMPYDOC)
    yield docstring.short_description or ""
    yield docstring.long_description or ""

    rows = []
    for parameter in docstring.params:
        rows.append([f"`{parameter.arg_name}`", parameter.type_name, parameter.description])
    for returned in docstring.many_returns:
        verb = "Yields" if returned.is_generator else "Returns"
        rows.append([verb, returned.type_name, returned.description])
    for raised in docstring.raises:
        rows.append(["Raises", raised.type_name, raised.description])
    yield _table(["", "Type", "Meaning"], rows)


def _signature(value: Any) -> str:
    """Without the annotations, which the table gives in words."""
    parameters = []
    for parameter in inspect.signature(value).parameters.values():
        if parameter.name not in ("self", "cls"):
            parameters.append(parameter.replace(annotation=parameter.empty))
    signature = str(inspect.Signature(parameters))
    # A default that is a path or an object would print differently on each machine.
    return re.sub(r"\w*Path\('[^']*'\)|<[^>]*>", "…", signature)


def _built_in_entries(kind: str) -> list[Entry[About]]:
    entries = [entry for entry in registry.entries(kind) if not entry.is_plugin]
    return sorted(entries, key=lambda entry: entry.name)


def _field_table(config_fields: Sequence[dict[str, Any]]) -> str:
    rows = []
    for field in config_fields:
        if field.get("required"):
            default = "required"
        else:
            default = f"`{value_text(field['default']) or 'empty'}`"
        rows.append([f"`{field['key']}`", field["type"], default, field["meaning"]])
    return _table(["Key", "Type", "Default", "Meaning"], rows)


def _table(header: Sequence[str], rows: Sequence[Sequence[str | None]]) -> str:
    if not rows:
        return ""
    cells = []
    for row in rows:
        cells.append([_cell(text) for text in row])
    return markdown_table(Table("", header, cells))


def _cell(text: str | None) -> Markup:
    """Our docstrings are Markdown already, but a bar or a new line would end a cell."""
    if text is None:
        return Markup("")
    without_bars = text.replace(" | ", " or ").replace("|", "&#124;")
    return Markup(" ".join(without_bars.split()))
