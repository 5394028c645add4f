"""Reads and writes MusicXML scores.

Start with `reading.py`. It has `document.py` open the file and `bars.py` read each part's bars, and then
times the notes with `timing.py`. `writing.py` writes a score.

We do not use partitura, which misreads decimal numbers, cue notes, metronome marks, tablature and short bars.
"""

from bench.tasks.parts.musicxml.reading import read_musicxml_staves
from bench.tasks.parts.musicxml.writing import write_musicxml

__all__ = ["read_musicxml_staves", "write_musicxml"]
