"""Recordings with beats and downbeats: GTZAN, the user's folder and a composed demo. Start at `gtzan.py`."""
