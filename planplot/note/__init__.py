"""The explanatory note. Chapters give `document` blocks, which become `pages` elements, then PDF or DOCX."""
