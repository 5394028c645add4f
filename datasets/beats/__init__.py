"""Recordings with beats and downbeats."""
