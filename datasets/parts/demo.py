"""Composed ensembles whose voices cross. Needs no data."""

from collections.abc import Sequence
from dataclasses import dataclass

from pydantic import PositiveInt

from bench.cache.digests import derive_seed
from bench.data import Item
from bench.datasets.parts.base import RenderedDataset
from bench.datasets.parts.counterpoint import compose_ensemble
from bench.tasks.parts.staff import Staff

_SECONDS = 24


@dataclass
class DemoEnsembles(RenderedDataset):
    size: PositiveInt = 12
    """Pieces of about 24 s."""

    def items(self) -> Sequence[Item]:
        return [Item(f"ensemble{index:03}", f"demo/ensemble{index}") for index in range(self.size)]

    def staves(self, item: Item) -> list[Staff]:
        return compose_ensemble(derive_seed(self.seed, item.id), _SECONDS)
