_target_: bench.methods.beats.baselines.LibrosaBeats
about:
  task: beats
  role: baseline
  cite: [ellis2007beats]
  citation: Ellis, 2007, as shipped in librosa
  licence: ISC
