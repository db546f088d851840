"""Tables, CSV, JSON, Markdown, JUnit and plots."""
