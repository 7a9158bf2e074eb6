"""Label placement: each label gets a place that is clear of lines and of other labels."""
