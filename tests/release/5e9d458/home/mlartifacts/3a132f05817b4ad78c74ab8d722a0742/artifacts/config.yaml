method:
  name: forest
  leaf: 10
  seed: 0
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
model: /BENCH_HOME/forest.model
