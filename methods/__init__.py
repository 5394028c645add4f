"""Methods: one package a task, and `dsp` for the signal processing that they share."""
