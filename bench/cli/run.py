"""usage: bench run [method=M] [dataset=D] [key=value ...] [-m] [--json]

Fits, predicts, scores and logs to MLflow. With no arguments: hpss_tuning on demo.

  method.KEY=V, dataset.KEY=V   a field of the method or dataset, as in dataset.root=PATH
  train=D, train.KEY=V          fit on another dataset instead of cross-validating
  limit=N                       score the first N items
  folds=N, seed=N, jobs=N       defaults: 2, 0, every core
  executor=local|inline|dask    where items run; executor.address=URL names a dask scheduler
  hydra/launcher=slurm          one Slurm job for each run; hydra.launcher.KEY=V sets its resources
  tracking=false                skip MLflow
  -m, --multirun                sweep over values, as in method.tuning_candidates=1,3,5,7
"""

from bench import results
from bench.cli.arguments import Arguments
from bench.cli.report import exit_status, report, report_sweep
from bench.config import run_config
from bench.running.launching import is_launcher_override, launch
from bench.running.runner import run_all


def main(arguments: Arguments) -> int:
    is_sweep = arguments.flag("-m", "--multirun")
    given = arguments.rest()
    words = [word for word in given if not is_launcher_override(word)]
    configs = (
        run_config.expand(words) if is_sweep else [run_config.resolve(run_config.split_overrides(words))]
    )
    if hydra_words := list(filter(is_launcher_override, given)):
        runs = launch(configs, hydra_words, results.new_id())
    else:
        runs = run_all(configs, sweep_id=results.new_id() if is_sweep else None)
    finished = []
    for result in runs:
        report(result, arguments, with_scores=not is_sweep)
        finished.append(result)
    if is_sweep and finished:
        report_sweep(finished, arguments)
    return max(int(len(finished) < len(configs)), exit_status(finished))
