"""Running the dashboard for other people."""
