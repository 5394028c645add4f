"""MusicXML scores.

Not through partitura, which misreads decimal numbers, cue notes, metronome marks, tablature and short bars.
"""

from bench.tasks.parts.musicxml.reading import read_musicxml_staves
from bench.tasks.parts.musicxml.writing import write_musicxml

__all__ = ["read_musicxml_staves", "write_musicxml"]
