_target_: my_songs.MySongs
about:
  task: chords
  audio: recorded   # or rendered, features
  labels: human     # or rule-derived, generated
  labelled_by: me
  licence: private
  author: our lab
