"""What got worse, and what got better, between a run and its accepted result."""

from dataclasses import dataclass, field

from bench.config.tasks import get_task
from bench.regression.accepted import ROUNDING, AcceptedRun
from bench.regression.suite import Tolerance
from bench.results import Result
from bench.tasks.base import Metric


@dataclass(frozen=True)
class Change:
    metric: str
    item: str | None
    """None for the run's mean."""
    accepted: float
    now: float | None
    """None if the score is gone."""


@dataclass
class RunCheck:
    run: str
    method: str
    skipped: str | None = None
    is_new: bool = False
    """Nothing was accepted for it, so it cannot pass."""
    faults: list[str] = field(default_factory=list)
    """Regressions that are not scores: a method that does not import, an item that fails or is gone."""
    worse: list[Change] = field(default_factory=list)
    better: list[Change] = field(default_factory=list)
    libraries: list[str] = field(default_factory=list)
    """Those whose version has changed since the result was accepted."""

    @property
    def status(self) -> str:
        if self.skipped:
            return "skipped"
        if self.is_new:
            return "new"
        return "worse" if self.faults or self.worse else "better" if self.better else "same"


def find_changes(name: str, result: Result, accepted: AcceptedRun | None, tolerance: Tolerance) -> RunCheck:
    check = RunCheck(name, result.method, is_new=accepted is None)
    known_failures = accepted.failed if accepted else []
    check.faults += [
        f"{item.id} fails: {item.error}" for item in result.failed if item.id not in known_failures
    ]
    check.faults += filter(None, [result.why_unmeasured])
    if accepted is None:
        return check
    check.libraries = [
        f"{library} {version} -> {result.versions[library]}"
        for library, version in accepted.libraries.items()
        if result.versions.get(library, version) != version
    ]
    now = {item.id: item.metrics for item in result.items}
    check.faults += [f"{item} is no longer in the data" for item in accepted.items if item not in now]
    check.faults += [f"{item} has no accepted result" for item in now if item not in accepted.items]
    places = [
        (None, accepted.metrics, result.metrics, tolerance.mean),
        *((item, old, now[item], tolerance.item) for item, old in accepted.items.items() if item in now),
    ]
    task = get_task(result.task)
    for item, old, new, share in places:
        # A metric that is neither declared nor scored any more was removed on purpose.
        for metric in (
            name for name in old if name in task.metrics or name in result.metrics or not task.metrics
        ):
            change = Change(metric, item, old[metric], new.get(metric))
            gain = _gain(change, task.metric(metric))
            if abs(gain) > share + ROUNDING:
                (check.better if gain > 0 else check.worse).append(change)
    return check


def _gain(change: Change, metric: Metric) -> float:
    """As a share of the metric's range, which is 1 unless its worst value is larger."""
    if change.now is None:
        return -float("inf")
    sign = 1 if metric.higher_is_better else -1
    return sign * (change.now - change.accepted) / max(1.0, abs(metric.miss or 0))
