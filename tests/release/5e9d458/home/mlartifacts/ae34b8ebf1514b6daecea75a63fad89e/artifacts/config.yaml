method:
  name: key_profile
  power: 0.5
dataset:
  name: gtzan_key
  root: /BENCH_HOME/clips
executor:
  name: inline
train: null
seed: 0
folds: 2
limit: null
jobs: null
tracking: false
