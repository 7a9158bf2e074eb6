"""The explanatory note: one document model, its chapters, and a writer for each format."""
