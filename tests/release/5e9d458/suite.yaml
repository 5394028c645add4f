# Accepted results are kept under the words as they were typed, so the first three are three entries.
format: 1
runs:
  - method=chord_template dataset=my_songs
  - method=chord_template dataset=my_songs seed=0 folds=2
  - method=chord_template dataset=my_songs method.smoothing_seconds=1
  - dataset.root=clips method.power=0.5,2 dataset=gtzan_key method=key_profile
  - method=steady_beats dataset=demo dataset.size=2 method.tempo=100,120.0
  - method=my_tool dataset=my_songs limit=2
  - run: method=hpss_tuning dataset=my_songs train=demo train.size=2
    tolerance: {item: 0.05, mean: 0.02}
