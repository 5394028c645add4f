_target_: bench.datasets.styles.tyros.Tyros
about:
  task: styles
  audio: rendered
  labels: generated
  labelled_by: mir-bench, which plays each song from a known style
  licence: the style files' own; treat them as proprietary
  folder: yamaha_styles
  needs:
    style files: ["**/*.[sS][tT][yY]", "**/*.[pP][rR][sS]", "**/*.[bBpP][cC][sS]", "**/*.[sSpP][sS][tT]", "[sS]tyles.*"]
