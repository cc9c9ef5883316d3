"""What `reading` is made of: formats, their metadata, and cheap re-reading."""
