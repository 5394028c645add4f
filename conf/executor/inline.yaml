_target_: bench.executors.InlineExecutor
