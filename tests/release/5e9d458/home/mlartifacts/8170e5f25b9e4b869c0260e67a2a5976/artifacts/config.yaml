method:
  name: chord_template
  smoothing_seconds: 1.0
dataset:
  name: demo
  detune: 0.0
  seed: 0
  size: 2
  font: null
executor:
  name: local
train: null
seed: 0
folds: 2
limit: null
jobs: null
tracking: true
name: pair
tags:
- paper
- v2
