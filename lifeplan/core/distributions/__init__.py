"""The distributions of lives, of counts of failures, and of estimates."""
