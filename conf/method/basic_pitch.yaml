_target_: bench.methods.parts.transcribe_then_sort.TranscribeThenSort
script: methods/peers/basic_pitch_notes.py
suffix: csv
python: "3.11"
requirements:
  - basic-pitch==0.4.0 --no-deps  # It asks for TensorFlow, and runs as well on ONNX.
  - onnxruntime
  - librosa==0.11.0
  - mir_eval
  - pretty_midi
  - resampy<0.4.3
  - setuptools<80  # For pkg_resources.
about:
  task: parts
  role: baseline
  cite: [basic-pitch]
  citation: Bittner et al., 2022, as shipped in basic-pitch 0.4.0, followed by one of our sorters
  licence: Apache 2.0
  training_data: GuitarSet, iKala, MAESTRO, MedleyDB and Slakh, by the loaders in its package
  pretrained_on: [guitarset]
