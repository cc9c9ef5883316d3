"""What `writing` is made of: formats, their metadata, and landing files safely."""
