"""What a family of methods has in common."""
