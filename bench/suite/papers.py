"""What each task's paper published, for the leaderboard."""

from bench.config import registry
from bench.leaderboard.standings import Paper
from bench.reproduction.experiment import experiment_files, read_experiment


def papers() -> dict[str, Paper]:
    """Each task's published figures, from the experiment of its name."""
    files = experiment_files()
    experiments = {task: read_experiment(files[task]) for task in registry.task_names() if task in files}
    return {
        task: Paper(
            experiment.title,
            experiment.citation,
            "; ".join(data.paper.strip().rstrip(".") for data in experiment.sources.values()),
            experiment.published_tables(),
        )
        for task, experiment in experiments.items()
    }
