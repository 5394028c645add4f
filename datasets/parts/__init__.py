"""Ensembles on a stereo stage."""
