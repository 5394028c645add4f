"""Where jobs run. A job that raises, or whose worker dies, fails alone.

Start with `jobs`, which defines a job and the `Executor` protocol. `local` runs jobs in this process or in
worker processes, and `dask_cluster` on a cluster. `deadline` limits a job's time, `assistant` gives a command
one extra process, and `compiler_lock` keeps processes from compiling with numba at the same time.
"""

from bench.executors.jobs import Executor, Failure, Job, attempt
from bench.executors.local import InlineExecutor, LocalExecutor

__all__ = ["Executor", "Failure", "InlineExecutor", "Job", "LocalExecutor", "attempt"]
