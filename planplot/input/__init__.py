"""Users' files: decoding, TOML, expressions, tables of variants and the catalogue."""
