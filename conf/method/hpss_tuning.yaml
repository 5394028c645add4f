_target_: bench.methods.chords.hpss_tuning.HpssTuning
about:
  task: chords
  role: paper
  cite: [ueda-chords]
  citation: >-
    Ueda, Ono and Sagayama, "Automatic Chord Detection from Musical Acoustic Signals Using
    Harmonic/Percussive Sound Separation and Tuning Compensation", IPSJ SIG Technical Report
  accepts_features: true
