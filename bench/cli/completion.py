"""Shell completion, asked for as in Hydra: eval "$(bench -sc install=bash)"."""

import ast
import contextlib
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from bench.config import registry
from bench.errors import InputError, unknown

# Bash cuts words at `=` and `,`. With no answer from us, each shell offers file names.
_BASH = r"""_bench_complete() {
    local IFS=$'\n'
    COMPREPLY=($(COMP_LINE="${COMP_LINE:0:$COMP_POINT}" "$1" -sc query=bash 2>/dev/null))
    local typed="${COMP_LINE:0:$COMP_POINT}"
    [[ "${typed##* }" == *=* && "$COMP_WORDBREAKS" == *=* ]] && COMPREPLY=("${COMPREPLY[@]#*=}")
    [[ "${COMPREPLY[0]}" == *[=.] ]] && compopt -o nospace 2>/dev/null
    return 0
}
complete -o default -F _bench_complete bench"""
_ZSH = r"""_bench_complete() {
    local -a found=(${(f)"$(COMP_LINE="$LBUFFER" $words[1] -sc query=zsh 2>/dev/null)"})
    if (( $#found )); then
        compadd -S '' -- ${(M)found:#*=}
        compadd -- ${found:#*=}
    else
        compset -P '*='
        _files
    fi
}
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
compdef _bench_complete bench"""
_FISH = "complete -c bench -a '(env COMP_LINE=(commandline -cp) bench -sc query=fish 2>/dev/null)'"
_SCRIPTS = {
    "install": {"bash": _BASH, "zsh": _ZSH, "fish": _FISH},
    "uninstall": {"bash": "complete -r bench", "zsh": "compdef -d bench", "fish": "complete -e -c bench"},
}
_TAKE_A_CONFIG = ("run", "suite", "tune", "fit", "predict")
_TAKE_RUNS = ("show", "rm", "inspect", "table", "cite", "compare", "log")
_KINDS = {
    "method": "method",
    "dataset": "dataset",
    "train": "dataset",
    "executor": "executor",
    "task": "task",
}
_LATEST_RUNS = 50


def main(words: Sequence[str], modules: Mapping[str, str]) -> int:
    """`modules` has each command's module."""
    action, _, shell = words[-1].partition("=")
    if action not in (*_SCRIPTS, "query"):
        raise InputError(
            'Add completion to your shell with: eval "$(bench -sc install=bash)". Or zsh, or fish.'
        )
    if shell not in _SCRIPTS["install"]:
        raise unknown("shell", shell, _SCRIPTS["install"])
    lines = (
        completions(os.environ.get("COMP_LINE", ""), modules)
        if action == "query"
        else [_SCRIPTS[action][shell]]
    )
    print("".join(f"{line}\n" for line in lines), end="")
    return 0


def completions(line: str, modules: Mapping[str, str]) -> list[str]:
    """The words that the last word of the line could become."""
    *before, last = re.split(r"\s+", line.lstrip())[1:] or [""]
    found: list[str] = []
    with contextlib.suppress(InputError):
        found.extend(_candidates(before, last, modules) if before else modules)
    # The shell puts a word on the command line as it is, so a name that needs quotes is not offered.
    return sorted({word for word in found if word.startswith(last) and re.fullmatch(r"[\w.,=+/-]+", word)})


def _candidates(before: Sequence[str], last: str, modules: Mapping[str, str]) -> Iterator[str]:
    command, given = before[0], dict(word.split("=", 1) for word in before if "=" in word)
    if command not in modules:
        return
    source = ast.parse(Path(__file__).with_name(f"{modules[command]}.py").read_bytes())
    usage, (key, equals, value) = ast.get_docstring(source) or "", last.partition("=")
    if last.startswith("-"):
        yield from re.findall(r"(?<![\w-])--[a-z][a-z-]+", f"{usage} --help")
    elif equals:
        earlier = value[: value.rfind(",") + 1]
        yield from (f"{key}={earlier}{option}" for option in _values(key, given))
    elif "." in key and command in _TAKE_A_CONFIG:
        yield from (f"{name}=" for name in _hints(key.partition(".")[0], given))
    else:
        yield from re.findall(r"(?<![\w./])[a-z]+=", usage)
        yield from ("seed=", "limit=", "jobs=", "dataset=") if command in _TAKE_A_CONFIG else ()
        yield from _runs() if command in _TAKE_RUNS else ()


def _values(key: str, given: Mapping[str, str]) -> Iterator[str]:
    if key in _KINDS:
        task = _task(given) if key in ("dataset", "train") else given.get("task") if key == "method" else None
        yield from (entry.name for entry in registry.entries(_KINDS[key]) if task in (None, entry.task))
    elif key == "tracking":
        yield from ("true", "false")
    elif "." in key and (hint := _hints(key.partition(".")[0], given).get(key)):
        from bench.config import field_docs, grammar

        yield from map(grammar.as_typed, field_docs.choices(hint))


def _task(given: Mapping[str, str]) -> str | None:
    method = given.get("method", "").split(",")[0]
    return registry.find("method", method).task if method else given.get("task")


def _hints(group: str, given: Mapping[str, str]) -> dict[str, object]:
    """Imports the class, so it is slower than the rest."""
    from bench.config.choosing import chosen_entries, hints_by_key
    from bench.config.overrides import Overrides

    chosen = {key: text.split(",")[0] for key, text in given.items() if key in _KINDS}
    entry = chosen_entries(Overrides(chosen)).get(group)
    return hints_by_key({group: entry}) if entry else {}


def _runs() -> Iterator[str]:
    from bench.results import finding, stored_folders

    for run in finding.stored_runs(stored_folders()[-_LATEST_RUNS:]):
        yield from filter(None, (run.run_id, run.name))
