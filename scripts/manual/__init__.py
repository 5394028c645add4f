"""Writes the parts of the manual that come from the code and the committed results.

Start at `write.py`. `reference` writes the pages of commands, config keys, plug-ins and the Python API.
`result_tables` makes tables of committed results, and `paper_tables` those of a reproduced paper.
"""
