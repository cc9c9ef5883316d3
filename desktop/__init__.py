"""What only the QGIS desktop loads: the Raster menu, and the Before and After panel."""
