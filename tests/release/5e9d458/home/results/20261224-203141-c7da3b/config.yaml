method:
  name: nearest_chord
  neighbours: 15
dataset:
  name: my_songs
  root: songs
executor:
  name: inline
train: null
seed: 0
folds: 2
limit: null
jobs: null
tracking: false
name: nearest
tags:
- paper
