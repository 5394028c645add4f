_target_: bench.methods.drums.controls.ByTempo
about:
  task: drums
  role: control
