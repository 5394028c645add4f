_target_: bench.methods.styles.baselines.RandomOrder
about:
  task: styles
  role: baseline
  chance: true
