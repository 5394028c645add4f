_target_: bench.methods.chords.template.ChordTemplate
about:
  task: chords
  role: baseline
  accepts_features: true
