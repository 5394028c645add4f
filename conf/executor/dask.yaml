_target_: bench.dask_executor.DaskExecutor
about:
  requires:
    distributed: Install it with pip install "mir-bench[dask]".
