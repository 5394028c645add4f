"""Methods that find where the genre changes."""
