"""Sensor defects: stripes, dead lines and impulses. `search` finds them, and `repairer` mends a tile."""
