"""Economic models. Each gives the same `EconomyPaths`."""
