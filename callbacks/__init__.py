"""Thin wiring: read the request, ask for results, hand them to a layout. One file a page."""
