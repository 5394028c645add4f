"""usage: bench run [method=M] [dataset=D] [key=value ...] [-m] [--json]

Fits, predicts, scores and logs to MLflow. With no arguments: hpss_tuning on demo.

  method.KEY=V, dataset.KEY=V   a field of the method or dataset, as in dataset.root=PATH
  train=D, train.KEY=V          fit on another dataset instead of cross-validating
  limit=N                       score the first N items
  folds=N, seed=N, jobs=N       defaults: 2, 0, every core
  executor=local|inline|dask    where items run
  tracking=false                skip MLflow
  -m, --multirun                sweep over values, as in method.tuning_candidates=1,3,5,7
"""

from bench.cli.arguments import Arguments


def main(arguments: Arguments) -> int:
    from bench import config, results
    from bench.cli.report import report, report_sweep
    from bench.runner import run_all

    is_sweep = arguments.flag("-m", "--multirun")
    words = arguments.rest()
    configs = config.expand(words) if is_sweep else [config.resolve(config.split_overrides(words))]
    finished = []
    for result in run_all(configs, sweep_id=results.new_id() if is_sweep else None):
        report(result, arguments, with_scores=not is_sweep)
        finished.append(result)
    if is_sweep:
        report_sweep(finished, arguments)
    return int(any(result.failed for result in finished))
