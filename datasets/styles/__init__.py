"""Style libraries, and songs to match against them."""
