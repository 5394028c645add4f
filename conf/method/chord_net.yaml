_target_: bench.methods.chords.chord_net.ChordNet
about:
  task: chords
  role: improved
  accepts_features: true
