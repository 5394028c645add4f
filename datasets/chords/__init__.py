"""Datasets for chord recognition."""
