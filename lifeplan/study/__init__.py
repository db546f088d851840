"""What every command runs on: declarations, scenarios, the runner. It names no command."""
