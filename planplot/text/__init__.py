"""Text with indices, and the wording of each language."""
