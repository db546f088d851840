"""What the results of a test show."""
