"""Finds notes in a recording, for all players together or for one seat."""
