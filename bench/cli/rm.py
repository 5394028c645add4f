"""usage: bench rm RUN [RUN ...] [tracking=false] [--json]

Removes stored runs, from MLflow too. RUN is an id (or four characters or more of its start or end), a name,
or the whole id of a sweep. MLflow marks its copy as deleted, and `mlflow gc` frees the space.

  tracking=false   leave MLflow as it is
"""

from bench.cli.arguments import Arguments
from bench.display.console import say
from bench.errors import InputError, unknown
from bench.results.removal import remove


def main(arguments: Arguments) -> int:
    tracking = (arguments.option("tracking") or "true").lower()
    names = arguments.runs()
    arguments.finish()
    if tracking not in ("true", "false"):
        raise unknown("value of tracking", tracking, ("true", "false"))
    if not names:
        raise InputError("Name a run to remove. `bench runs` lists them.")
    for removed in remove(names, tracking=tracking == "true"):
        arguments.emit(removed.summary())
        if removed.mlflow_run_ids:
            say(f"Removed {removed.run_id}, from MLflow too")
        else:
            say(f"Removed {removed.run_id}")
    return 0
