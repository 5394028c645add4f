"""A seeded composer and band, whose music has known labels."""
