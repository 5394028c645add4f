"""Output for people: messages, tables and pictures."""
