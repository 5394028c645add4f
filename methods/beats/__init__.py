"""Beat and downbeat trackers."""
