_target_: bench.datasets.boundaries.song_mix.SongMix
about:
  task: boundaries
  audio: recorded
  labels: generated
  labelled_by: mir-bench makes the joins
  licence: each song's own
  folder: songs
  needs:
    songs: ["**/*.*"]
