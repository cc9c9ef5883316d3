"""Between the map and a raster's pixels: for EXTENT, AREA and MAP_GRID."""
