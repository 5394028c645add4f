"""Where jobs run. A job that raises, or whose worker dies, fails alone."""

from bench.executors.jobs import Executor, Failure, Job, attempt
from bench.executors.local import InlineExecutor, LocalExecutor

__all__ = ["Executor", "Failure", "InlineExecutor", "Job", "LocalExecutor", "attempt"]
