"""The tests. `python3 start.py test` runs them."""
