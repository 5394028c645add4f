_target_: bench.methods.drums.controls.ByTakeLength
about:
  task: drums
  role: control
