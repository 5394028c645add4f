_target_: bench.tasks.styles.StyleTask
about:
  description: accompaniment style retrieval
  position: 3
  cite: [sasai2017styles]
  play_with: bench.methods.styles.playing.make_player
