_target_: bench.methods.styles.baselines.TempoOnly
about:
  task: styles
  role: baseline
