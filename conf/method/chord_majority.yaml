_target_: bench.methods.chords.majority.MajorityChord
about:
  task: chords
  role: baseline
  accepts_features: true
  chance: true
