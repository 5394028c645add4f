"""Chord recognisers."""
