"""What every executor shares: jobs, and how they fail."""

import sys
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import redirect_stdout
from dataclasses import dataclass
from typing import Any, Protocol

from bench.errors import InputError, describe

Job = Callable[[], Any]

# One thread a worker: cores are not oversubscribed, and sums add up in the same order for any `jobs`.
ONE_THREAD = {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
    "NUMBA_NUM_THREADS": "1",
    "NUMEXPR_NUM_THREADS": "1",
    "VECLIB_MAXIMUM_THREADS": "1",
}


@dataclass(frozen=True)
class Failure:
    """What an executor gives in place of the value of a job that failed."""

    message: str
    trace: str | None = None
    """None where the cause is bad input or a dead worker."""


class Executor(Protocol):
    def map(self, jobs: Sequence[Job], workers: int) -> Iterator[tuple[int, Any]]:
        """Yield (index, value or `Failure`) as jobs finish."""

    def close(self) -> None: ...


def attempt(job: Job) -> Any:
    """The job's value, or its `Failure`. What it prints goes to standard error, to keep `--json` clean."""
    try:
        with redirect_stdout(sys.stderr):
            return job()
    except InputError as error:
        return Failure(describe(error))
    except (Exception, SystemExit) as error:
        return Failure(describe(error), traceback.format_exc())
