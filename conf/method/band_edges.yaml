_target_: bench.methods.boundaries.controls.BandEdges
about:
  task: boundaries
  role: control
