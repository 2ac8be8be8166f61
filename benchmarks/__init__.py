"""Speed, measured as ratios in one run. See docs/speed.md."""
