"""The `hsdenoise` command, and the entry of every process of our own. Importing this loads no numpy."""
