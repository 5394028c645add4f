_target_: bench.methods.boundaries.baselines.Midpoint
about:
  task: boundaries
  role: baseline
