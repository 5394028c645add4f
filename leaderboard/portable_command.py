"""A run's command, as it is written in an exported result."""

import re
import shlex

from bench.spec.run_spec import RunSpec

_EXPANDED_VARIABLE = "'\"$BENCH_DATA\"'"  # Ends the single quotes, and starts them again after it.
_NEEDLESS_QUOTES = re.compile(r"""'([\w.]+=)'("\$BENCH_DATA")'([\w./-]*)'""")


def command_text(spec: RunSpec) -> str:
    """Its command, quoted so that a shell still expands `$BENCH_DATA`."""
    command = shlex.join(spec.command_line())
    command = command.replace("$BENCH_DATA", _EXPANDED_VARIABLE)
    return _NEEDLESS_QUOTES.sub(r"\1\2\3", command)
