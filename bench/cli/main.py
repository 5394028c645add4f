"""`bench`: picks the command and turns errors into exit statuses. Imports nothing slow."""

import ast
import gc
import importlib
import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path

import bench
from bench.cli.arguments import Arguments
from bench.errors import InputError, unknown
from bench.executors.compiler_lock import guard_compilation

_OBJECTS_BETWEEN_COLLECTIONS = 20_000  # With Python's 700, a tenth of a short command goes on collecting.
# Each module has `main(arguments) -> exit status`, and its docstring is the command's help.
COMMANDS = {
    "run": ("run", "fit, predict, score and log a method on a dataset; -m sweeps"),
    "suite": ("suite", "a method on every ranked table, among the committed results"),
    "tune": ("tune", "choose a method's settings on training folds, and score the choice"),
    "fit": ("fit", "fit a method once, and save it as a file"),
    "score": ("score", "score another system's output files"),
    "predict": ("predict", "use a method on your own music"),
    "transfer": ("transfer", "play one song with another's drum patterns"),
    "runs": ("runs", "list and filter the stored runs"),
    "show": ("show", "a run's scores, notes, worst items and command"),
    "rm": ("rm", "remove runs, from MLflow too"),
    "inspect": ("inspecting", "a page on which to see and hear a run's errors"),
    "compare": ("compare", "paired comparison of runs"),
    "table": ("table", "methods by datasets, as Markdown, CSV or LaTeX"),
    "cite": ("cite", "BibTeX for what runs used"),
    "reproduce": ("reproduce", "a paper's tables and figures, beside the published ones"),
    "leaderboard": ("leaderboard", "write the leaderboard as a static site and as Markdown"),
    "check": ("check", "regression test against accepted results"),
    "list": ("listing", "the methods and datasets, which are ready, and their fields"),
    "install": ("install", "build the environment of a method that lists requirements"),
    "data": ("data", "check or download a dataset"),
    "cache": ("cache", "show or prune the cache"),
    "log": ("log", "send stored results to MLflow"),
    "ui": ("ui", "open MLflow's pages on your store"),
}


def main(argv: Sequence[str] | None = None) -> int:
    """Exit status: 0 success; 1 failed items or a regression; 2 bad usage or input."""
    try:
        return _dispatch(list(sys.argv[1:] if argv is None else argv))
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (InputError, OSError) as error:
        from bench.display.console import say

        say(f"Error: {error}")
        return 2
    except KeyboardInterrupt:
        print("Interrupted. Finished items are kept: the same command resumes.", file=sys.stderr)
        return 130


def help_text(command: str) -> str:
    """Read from the source, since importing a command takes seconds."""
    source = Path(__file__).with_name(f"{COMMANDS[command][0]}.py").read_bytes()
    return ast.get_docstring(ast.parse(source)) or ""


def _dispatch(words: list[str]) -> int:
    # A command that is pasted from a page may have no-break spaces, at which no shell splits.
    words = [part for word in words for part in re.split(r"[\xa0\u3000]+(?=[\w.]+=|--?\w+$)", word)]
    if words[:1] == ["--json"]:
        words = [*words[1:], "--json"]
    if words[:1] == ["--version"]:
        print(f"mir-bench {bench.__version__}")
        return 0
    if {"-sc", "--shell-completion"} & set(words):
        from bench.cli import completion

        return completion.main(words, {name: module for name, (module, _) in COMMANDS.items()})
    if not words or words[0] in ("-h", "--help", "help"):
        print("usage: bench COMMAND [key=value ...] [--json]\n")
        print("\n".join(f"  {name:<12} {summary}" for name, (_, summary) in COMMANDS.items()))
        print("\n`bench COMMAND --help` describes a command.")
        print('Completion: eval "$(bench -sc install=bash)", or zsh, or fish.')
        return 0
    if words[0] not in COMMANDS:
        raise unknown("command", words[0], COMMANDS)
    if {"-h", "--help"} & set(words):
        print(help_text(words[0]))
        return 0
    guard_compilation()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    return importlib.import_module(f"bench.cli.{COMMANDS[words[0]][0]}").main(Arguments(words[1:]))
