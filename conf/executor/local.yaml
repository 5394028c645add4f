_target_: bench.executors.LocalExecutor
