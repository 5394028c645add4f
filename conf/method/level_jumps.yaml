_target_: bench.methods.boundaries.controls.LevelJumps
about:
  task: boundaries
  role: control
