"""What several commands share. Each module is one subject."""
