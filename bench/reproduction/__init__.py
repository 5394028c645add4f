"""Runs a paper's experiments, and sets the outcome beside what it published."""
