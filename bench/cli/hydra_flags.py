"""The flags that Hydra's users know: a config file to start from, and printing the config."""

from collections.abc import Sequence
from pathlib import Path

from bench.cli.arguments import Arguments
from bench.config import saved
from bench.config.overrides import Overrides
from bench.errors import InputError, unknown
from bench.spec.run_spec import RunSpec
from bench.spec.values import config_text


class HydraFlags:
    """Takes its flags from the arguments."""

    def __init__(self, arguments: Arguments) -> None:
        self._arguments = arguments
        self._name = arguments.valued_flag("--config-name", "-cn")
        self._folder = arguments.valued_flag("--config-dir", "-cd", "--config-path", "-cp")
        self._package = arguments.valued_flag("--package", "-p")
        shown = arguments.valued_flag("--cfg", "-c")
        arguments.flag("--resolve")  # What is printed is always resolved.
        if shown not in (None, "job", "all"):
            raise InputError(f"--cfg {shown} has nothing to show here. Use --cfg job.")
        self.wants_config = shown is not None

    def saved_overrides(self, typed: Overrides) -> Overrides:
        """What the config file sets, if one was named. What was `typed` wins over it."""
        if self._name is None and self._folder is None:
            return Overrides()
        path = saved.find_config(self._name, Path(self._folder) if self._folder else None)
        return saved.read_overrides(path, typed)

    def print_configs(self, specs: Sequence[RunSpec]) -> None:
        for number, spec in enumerate(specs):
            tree = spec.config()
            if self._package and not isinstance(tree.get(self._package), dict):
                raise unknown("package", self._package, (k for k, v in tree.items() if isinstance(v, dict)))
            tree = tree[self._package] if self._package else tree
            self._arguments.emit(tree)
            if not self._arguments.json:
                print("---\n" * bool(number) + config_text(tree), end="")
