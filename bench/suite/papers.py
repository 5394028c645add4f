"""What each task's paper published, for the leaderboard."""

from bench.config import registry
from bench.leaderboard.standings import Paper
from bench.reproduction.experiment import experiment_files, read_experiment


def papers() -> dict[str, Paper]:
    """Each task's published figures, from the experiment of its name."""
    files = experiment_files()
    by_task = {}
    for task in registry.task_names():
        if task not in files:
            continue
        experiment = read_experiment(files[task])
        datasets = [source.paper.strip().rstrip(".") for source in experiment.sources.values()]
        by_task[task] = Paper(
            title=experiment.title,
            citation=experiment.citation,
            data="; ".join(datasets),
            tables=experiment.published_tables(),
        )
    return by_task
