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

    if not (method or dataset):
        found = catalogue(task)
        return pandas.DataFrame([{"kind": kinds[:-1]} | row for kinds in found for row in found[kinds]])
    records = describing.describe_chosen(method, dataset, task)
    for record in (record for record in records if record["fields"] == [] and record["reason"]):
        raise InputError(f"The {record['kind']} '{record['name']}' is unavailable: {record['reason']}")
    rows = [{"task": record["task"]} | field for record in records for field in record["fields"]]
    return pandas.DataFrame(rows, columns=["task", "key", "type", "default", "required", "meaning"])
