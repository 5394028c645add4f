"""Methods that rank accompaniment styles by how well they fit a song."""
