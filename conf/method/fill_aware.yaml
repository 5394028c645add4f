_target_: bench.methods.drums.fill_aware.FillAware
about:
  task: drums
  role: improved
