"""The numbers, one module per method. No files, click or rich."""
