"""The Before and After panel. `pair`, `pictures` and `bands` hold its arithmetic, and need no QGIS."""
