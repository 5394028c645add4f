"""What there is to run."""

from typing import TYPE_CHECKING

from bench.config import describing
from bench.config.catalogue import catalogue
from bench.errors import InputError

if TYPE_CHECKING:
    from pandas import DataFrame


def describe(
    *, task: str | None = None, method: str | None = None, dataset: str | None = None
) -> "DataFrame":
    """List the tasks, methods and datasets, or the fields of one, as `bench list` does.

    Parameters
    ----------
    task : str, optional
        Only what serves this task.
    method, dataset : str, optional
        The one whose fields to list.

    Returns
    -------
    pandas.DataFrame
        One row for each thing, with its `kind`, `name`, `available` and `reason`. Or one for each field, with
        its `task`, `key`, `type`, `default` and `meaning`.
    """
    import pandas

    rows = []
    if not method and not dataset:
        for plural_kind, listed in catalogue(task).items():
            kind = plural_kind.removesuffix("s")
            for row in listed:
                rows.append({"kind": kind} | row)
        return pandas.DataFrame(rows)

    for record in describing.describe_chosen(method, dataset, task):
        if record["reason"] and not record["fields"]:
            raise InputError(f"The {record['kind']} '{record['name']}' is unavailable: {record['reason']}")
        for field in record["fields"]:
            rows.append({"task": record["task"]} | field)
    return pandas.DataFrame(rows, columns=["task", "key", "type", "default", "required", "meaning"])
