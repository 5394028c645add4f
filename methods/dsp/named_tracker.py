"""Any method of the task `beats`, a user's too, as the tracker of another task."""

import contextlib
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from bench.annotations.beats import Beats, checked_beats
from bench.cache import remember
from bench.cache.code_digests import source_digest
from bench.cache.digests import derive_seed, digest
from bench.data import Method
from bench.errors import InputError, unknown
from bench.media.audio import Recording


@dataclass(frozen=True)
class NamedTracker:
    """A method with the config of its YAML file.

    Parameters
    ----------
    name : str
    method : Method
    key : str
        A hash of its code, its config and what it depends on.
    """

    name: str
    method: Method
    key: str

    def track(self, recording: Recording) -> Beats:
        """The method's prediction, cached.

        Parameters
        ----------
        recording : Recording

        Returns
        -------
        Beats
        """

        def compute() -> Beats:
            with _seeded(derive_seed(recording)):
                return checked_beats(self.method.predict(recording), f"The tracker '{self.name}'")

        return remember("trackers", digest(self.key, source_digest(__name__), recording), compute)


def find_tracker(name: str, other_names: Sequence[str] = ()) -> NamedTracker:
    """Build a fresh copy of a method of the task `beats`.

    Parameters
    ----------
    name : str
    other_names : sequence of str
        Further names to suggest for a misspelt one.

    Returns
    -------
    NamedTracker

    Raises
    ------
    InputError
        If the method is unknown, is unavailable, is of another task, or needs fitting.
    """
    from bench.config import registry, run_config  # Imports Hydra, which the built-in trackers do not need.

    entries = registry.entries("method")
    if name not in {entry.name for entry in entries}:
        raise unknown("beat tracker", name, [*other_names, *(e.name for e in entries if e.task == "beats")])
    registry.find("method", name, "beats")
    component = run_config.resolve({"method": name}).method
    method = component.build()
    if hasattr(method, "fit"):
        raise InputError(
            f"The method '{name}' needs fitting, so it cannot be a tracker: another task's data has no beats "
            "to fit it on. Make a method with no `fit` that loads the fitted model from a file."
        )
    outside = method.depends_on() if hasattr(method, "depends_on") else None
    code = type(method).__qualname__, source_digest(type(method).__module__)
    return NamedTracker(name, method, digest(code, component.params, outside))


@contextlib.contextmanager
def _seeded(seed: int) -> Iterator[None]:
    """The caller's random numbers must not depend on whether the beats came from the cache."""
    python_state, numpy_state = random.getstate(), np.random.get_state()
    random.seed(seed)
    np.random.seed(seed)
    try:
        yield
    finally:
        random.setstate(python_state)
        np.random.set_state(numpy_state)
