_target_: bench.executors.dask_cluster.DaskExecutor
about:
  requires:
    distributed: Install it with pip install "mir-bench[dask]".
