"""Reports: single HTML files with embedded pictures and no script, and tables as CSV."""
