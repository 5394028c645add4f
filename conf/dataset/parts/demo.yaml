_target_: bench.datasets.parts.demo.DemoEnsembles
about:
  task: parts
  audio: rendered
  labels: generated
  labelled_by: the composer of mir-bench
  licence: as mir-bench
  names_depend_on: [seed]
