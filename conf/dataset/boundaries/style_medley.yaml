_target_: bench.datasets.boundaries.style_medley.StyleMedley
about:
  task: boundaries
  audio: rendered
  labels: rule-derived
  labelled_by: mir-bench, which plays the medleys and takes each genre from a style's name or folder
  licence: the style files' own; treat them as proprietary
  folder: yamaha_styles
  needs:
    style files: ["**/*.[sS][tT][yY]", "**/*.[pP][rR][sS]", "**/*.[bBpP][cC][sS]", "**/*.[sSpP][sS][tT]"]
