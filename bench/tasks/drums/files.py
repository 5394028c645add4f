"""The readers and writers that datasets use. Each kind of answer defines its own."""

from bench.tasks.drums.onsets.files import read_onsets
from bench.tasks.drums.patterns.files import read_bars, write_bars

__all__ = ["read_bars", "read_onsets", "write_bars"]
