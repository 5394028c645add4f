_target_: bench.tasks.boundaries.BoundaryTask
about:
  description: genre boundaries within a piece
  position: 2
  cite: [genre-boundaries]
