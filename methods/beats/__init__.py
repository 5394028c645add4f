"""Beat and downbeat trackers, as methods of the task `beats`.

`baselines` has a metronome and librosa's tracker. `trackers` wraps the trackers that other tasks use too.
Their code is in `bench.methods.dsp`: start at `beats_built_in` there.
"""
