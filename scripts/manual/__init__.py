"""Writes the parts of the manual that come from the code and the committed results. Start at `write.py`."""
