"""Datasets: one package a task, beside the corpora, the composer and the rendering that they share."""
