"""From a config to a stored, logged result. runner.py has the steps of a run, in order."""
