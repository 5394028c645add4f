"""Datasets of drum patterns and drum onsets."""
