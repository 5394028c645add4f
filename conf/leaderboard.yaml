# The ranked tables of each task: a dataset, then any of its keys. Recordings come first.
# They are the columns of the leaderboard's front page, and `bench suite method=M` runs on each.
chords:
  - guitarset
  - winterreise
  - bach10
  - beatles
  - rwc_popular
  - billboard
  - rwc_popular_rendered
boundaries:
  - gtzan_concat protocol=decoys
  - song_mix
  - style_medley
styles:
  - gtzan_styles
  - tyros protocol=sibling beats=tracked
  - rwc_genre_rendered
drums:
  - mdb_drums mix=raw_sum
  - groove
  - groove subset=validation protocol=audio
  - rwc_popular
  - rwc_popular_rendered protocol=audio
parts:
  - bach10 notes=found
  - bach10
  - quartets
beats:
  - gtzan
