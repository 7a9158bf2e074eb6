"""A finished sheet turned into a file, one back end a format."""
