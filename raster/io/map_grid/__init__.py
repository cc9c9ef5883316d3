"""Placing a swath on a map grid, by nearest neighbour."""
