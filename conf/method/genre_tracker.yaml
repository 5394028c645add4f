_target_: bench.methods.boundaries.genre_tracker.GenreTracker
about:
  task: boundaries
  role: improved
