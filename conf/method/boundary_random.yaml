_target_: bench.methods.boundaries.baselines.RandomBoundaries
about:
  task: boundaries
  role: baseline
  chance: true
