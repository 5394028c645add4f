"""Signal processing shared by methods."""
