_target_: bench.datasets.chords.demo.DemoChords
about:
  task: chords
  audio: rendered
  labels: generated
  labelled_by: the composer of mir-bench
  licence: as mir-bench
  names_depend_on: [seed]
