_target_: bench.methods.boundaries.baselines.NoBoundary
about:
  task: boundaries
  role: baseline
