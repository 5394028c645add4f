"""Collections of recordings. Each is listed once here, and each task's dataset adds only its labels.

Start with `base.py`: a `Corpus` lists `Track`s, and knows its licence, its folds and its download.
`CorpusDataset` adds your own labels to one, as docs/corpora.md shows. The other modules are the corpora.
"""

from bench.datasets.corpora.bach10 import Bach10Corpus
from bench.datasets.corpora.base import Corpus, Track
from bench.datasets.corpora.beatles import BeatlesCorpus
from bench.datasets.corpora.dataset import CorpusDataset
from bench.datasets.corpora.gtzan import GtzanCorpus
from bench.datasets.corpora.guitarset import GuitarSetCorpus
from bench.datasets.corpora.mdb_drums import MdbDrumsCorpus
from bench.datasets.corpora.rwc import RwcCorpus
from bench.datasets.corpora.winterreise import WinterreiseCorpus

__all__ = [
    "Bach10Corpus",
    "BeatlesCorpus",
    "Corpus",
    "CorpusDataset",
    "GtzanCorpus",
    "GuitarSetCorpus",
    "MdbDrumsCorpus",
    "RwcCorpus",
    "Track",
    "WinterreiseCorpus",
]
