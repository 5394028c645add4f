_target_: bench.methods.beats.trackers.LibrosaDownbeats
about:
  task: beats
  role: improved
