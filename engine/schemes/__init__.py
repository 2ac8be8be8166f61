"""Kinds of scheme. Each describes its `Benefits`, and one valuation gives `LiabilityPaths`."""
