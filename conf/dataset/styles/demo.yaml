_target_: bench.datasets.styles.demo.DemoStyles
about:
  task: styles
  audio: rendered
  labels: generated
  labelled_by: the composer of mir-bench
  licence: as mir-bench
  names_depend_on: [seed]
