"""The path that users' YAML files give as `_target_`."""

from bench.executors.dask_cluster import DaskExecutor

__all__ = ["DaskExecutor"]
