_target_: bench.methods.drums.controls.ByDrummer
about:
  task: drums
  role: control
