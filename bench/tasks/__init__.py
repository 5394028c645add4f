"""One package a task: its types, metrics, files and picture. conf/task/ names each one's class."""
