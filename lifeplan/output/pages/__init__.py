"""Output that is HTML: a report, and a result in a notebook."""
