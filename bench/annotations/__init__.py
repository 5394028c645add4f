"""Readers and writers of users' label files.

Start with `chords.read_chords`, `beats.read_beats` or `segments.read_segments`. A file passes through `text`
(encoding), `layouts` (track lists and the like), `splitting` (cells) and `timed` (columns), or else through
`jams`. `tables` reads tables with named columns, and `pairing` matches the files of two folders by name.
"""
