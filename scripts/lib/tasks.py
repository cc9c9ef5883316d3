"""Writes the table from which the toolbox is built."""

import checkout  # noqa: F401
from hsdenoise.algorithms.task_table import FILE, table_text

if __name__ == "__main__":
    FILE.write_text(table_text(), "utf-8")
