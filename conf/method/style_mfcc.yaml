_target_: bench.methods.styles.baselines.MfccNeighbours
about:
  task: styles
  role: baseline
