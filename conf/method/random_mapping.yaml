_target_: bench.methods.drums.baselines.RandomMapping
about:
  task: drums
  role: baseline
  chance: true
