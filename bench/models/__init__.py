"""Fitted methods: their state without pickles, and the file that holds one."""
