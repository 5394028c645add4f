"""Whether this machine has what a run needs."""

import json

from bench.config.run_config import RunConfig
from bench.errors import InputError


class Readiness:
    """Remembers each dataset's answer, since listing its items can take seconds."""

    def __init__(self) -> None:
        self._reasons: dict[str, str | None] = {}

    def why_not(self, run: RunConfig) -> str | None:
        """Set if the method cannot use the data, or the data is not here."""
        try:
            run.check_pairing()
        except InputError as error:
            return str(error)
        for data in filter(None, (run.dataset, run.train)):
            if (key := json.dumps([run.task, data.as_json()])) not in self._reasons:
                try:
                    self._reasons[key] = None if data.build().items() else f"{data.name} has no items."
                except InputError as error:
                    self._reasons[key] = str(error)
            if self._reasons[key]:
                return self._reasons[key]
        return None
