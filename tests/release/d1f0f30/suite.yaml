format: 1
runs:
- method=chord_template,hpss_tuning dataset=demo dataset.size=2
- method=genre_novelty dataset=demo dataset.size=2
- method=style_tempo dataset=demo dataset.styles=4 dataset.queries=2 dataset.bars=4
- method=transdrums dataset=demo dataset.size=4
- method=pitch_order dataset=demo dataset.size=2 dataset.corpus=folds
tolerance:
  item: 0.02
  mean: 0.005
