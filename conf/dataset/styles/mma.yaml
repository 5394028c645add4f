_target_: bench.datasets.styles.mma.Mma
about:
  task: styles
  audio: rendered
  labels: generated
  cite: [mma]
  labelled_by: mir-bench, which plays each song from a known groove
  licence: GPL, as MMA
  programs:
    mma: Install MMA, on Debian with apt install mma.
