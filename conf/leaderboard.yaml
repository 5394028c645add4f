# The tables that lead each task on the leaderboard, in order: a dataset, then any of its keys.
# docs/leaderboard.md says how the others are sorted.
chords:  # Recordings that no peer was trained on.
  - guitarset
  - winterreise
  - bach10
boundaries:
  - gtzan_concat protocol=decoys
  - style_medley
  - song_mix
styles:  # Songs whose own template is not in the library.
  - tyros protocol=sibling beats=tracked
  - gtzan_styles
  - rwc_genre_rendered
drums:  # Drummers' own labels first.
  - groove
  - groove subset=validation protocol=audio
  - rwc_popular
  - mdb_drums mix=raw_sum
parts:
  - bach10 notes=found
  - quartets
