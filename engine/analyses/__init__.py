"""Analyses beside the map. Each is a function from a study to a frozen result."""
