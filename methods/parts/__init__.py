"""Methods that sort notes into parts."""
