_target_: bench.methods.beats.trackers.LibrosaDownbeats
about:
  task: beats
  role: improved
  cite: [mirbench, ellis2007beats]
