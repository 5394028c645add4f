"""The tasks: what a method is given, what it answers, and how the answer is scored.

Start with `base.py`, whose `Task` lists all that a task can define. Each task has a package with its types,
metrics, files, picture and timeline: `beats` is the smallest. conf/task/ names each one's class.
`plain_files.py` and `timeline.py` hold the defaults for a task that defines no files or no timeline.
"""
