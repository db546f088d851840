"""Output that is text: the terminal, CSV, JSON, Markdown and JUnit."""
