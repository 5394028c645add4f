"""Yamaha style files: reading them, and playing them on a General MIDI synthesiser."""
