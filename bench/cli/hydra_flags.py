"""The flags that Hydra's users know: a config file to start from, and printing the config."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from bench.cli.arguments import Arguments
from bench.config import saved
from bench.config.overrides import Overrides
from bench.errors import InputError, unknown
from bench.spec.run_spec import RunSpec
from bench.spec.values import config_text


class HydraFlags:
    """Reads these flags, and removes them from the arguments."""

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
        folder = None
        if self._folder:
            folder = Path(self._folder)
        path = saved.find_config(self._name, folder)
        return saved.read_overrides(path, typed)

    def print_configs(self, specs: Sequence[RunSpec]) -> None:
        """Print one JSON object, or one YAML document, for each run."""
        for index, spec in enumerate(specs):
            config = self._config_to_print(spec)
            if self._arguments.json:
                self._arguments.emit(config)
                continue
            if index > 0:
                print("---")
            print(config_text(config), end="")

    def _config_to_print(self, spec: RunSpec) -> dict[str, Any]:
        """The whole config, or the group that `--package` names."""
        config = spec.config()
        if not self._package:
            return config
        groups = [key for key, value in config.items() if isinstance(value, dict)]
        if self._package not in groups:
            raise unknown("package", self._package, groups)
        return config[self._package]
