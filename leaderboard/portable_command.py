"""A run's command, as it is written in an exported result."""

import re
import shlex

from bench.spec.run_spec import RunSpec


def command_text(spec: RunSpec) -> str:
    """Its command, quoted so that a shell still expands `$BENCH_DATA`."""
    words = [shlex.quote(word).replace("$BENCH_DATA", "'\"$BENCH_DATA\"'") for word in spec.command_line()]
    # The quotes around it are dropped again where nothing needs them.
    return re.sub(r"""'([\w.]+=)'("\$BENCH_DATA")'([\w./-]*)'""", r"\1\2\3", " ".join(words))
