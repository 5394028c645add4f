_target_: bench.methods.styles.controls.TempoAlone
about:
  task: styles
  role: control
