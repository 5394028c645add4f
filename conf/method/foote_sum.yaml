_target_: bench.methods.boundaries.foote_sum.FooteSum
about:
  task: boundaries
  role: baseline
  cite: [genre-boundaries]
  citation: Foote's novelty, summed over three features as in the comparison of the genre boundary paper
