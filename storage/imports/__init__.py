"""Readers for users' files. Each gives an `Imported`; `kinds` lists them."""
