method:
  name: my_tool
  command:
  - python3
  - my_tool.py
  - '{audio}'
  - '{out}'
  task: chords
  folder: /BENCH_HOME
  suffix: null
  watch: []
  timeout: 3600.0
dataset:
  name: my_songs
  root: songs
executor:
  name: inline
train: null
seed: 0
folds: 2
limit: 2
jobs: null
tracking: false
