_target_: bench.methods.styles.controls.InstrumentsAlone
about:
  task: styles
  role: control
