"""From measures on a grid to the lines, curves and regions of the map."""
