"""The stages of `chord_net`, our own chord recogniser."""
