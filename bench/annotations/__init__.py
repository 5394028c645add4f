"""Readers of users' annotation files."""
