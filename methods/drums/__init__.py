"""Methods that map one song's drum patterns to another's."""
