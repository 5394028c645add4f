method:
  name: hpss_tuning
  tied_roots: true
  no_chord: true
  bigram_prior: 1.0
  variance_floor: 0.01
  prior_frames: 1.0
  covariance: full
  tuning_candidates: 7
  hpss: iterative
  hpss_seconds: 0.232
  rate: 4410
  chroma: log
dataset:
  name: demo
  detune: 0.0
  seed: 0
  size: 2
  font: null
executor:
  name: inline
train: null
seed: 0
folds: 2
limit: null
jobs: null
tracking: false
model: /BENCH_HOME/hmm.model
