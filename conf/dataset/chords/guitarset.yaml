_target_: bench.datasets.chords.guitarset.GuitarSet
about:
  task: chords
  audio: recorded
  labels: human
  cite: [xi2018guitarset]
  labelled_by: Qingyang Xi, Rachel Bittner, Johan Pauwels, Xuzhou Ye and Juan Bello
  licence: CC BY 4.0
  folder: guitarset
  needs:
    chord labels: ["**/*_comp.jams", "**/*_solo.jams"]
    audio: ["**/*_mic.*", "**/*_comp_mix.*", "**/*_solo_mix.*"]
