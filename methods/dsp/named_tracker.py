"""Any method of the task `beats`, a user's too, as the tracker of another task."""

import contextlib
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from bench.abilities import Method, Trainable, has_ability
from bench.annotations.beats import Beats, checked_beats
from bench.cache import remember
from bench.cache.code_digests import source_digest
from bench.cache.digests import derive_seed, digest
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
    # These import Hydra, which the built-in trackers do not need.
    from bench.config import registry
    from bench.config.building import build, method_digest
    from bench.config.resolving import resolve_alone

    entries = registry.methods()
    if name not in [entry.name for entry in entries]:
        trackers = [entry.name for entry in entries if entry.task == "beats"]
        raise unknown("beat tracker", name, [*other_names, *trackers])
    entry = registry.find_method(name, "beats")
    component = resolve_alone(entry)
    method = build(entry, component)
    if has_ability(method, Trainable):
        raise InputError(
            f"The method '{name}' needs fitting, so it cannot be a tracker: another task's data has no beats "
            "to fit it on. Make a method with no `fit` that loads the fitted model from a file."
        )
    return NamedTracker(name, method, method_digest(method, component))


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
