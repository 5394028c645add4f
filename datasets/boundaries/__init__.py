"""Datasets of pieces whose genre changes."""
