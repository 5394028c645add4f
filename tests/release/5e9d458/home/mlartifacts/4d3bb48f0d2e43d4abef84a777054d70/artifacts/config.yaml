method:
  name: steady_beats
  tempo: 120.0
dataset:
  name: demo
  size: 2
  seconds: 20.0
  font: null
  seed: 0
executor:
  name: inline
train: null
seed: 0
folds: 2
limit: null
jobs: null
tracking: false
