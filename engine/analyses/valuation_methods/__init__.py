"""Six ways to value one scheme (Head et al., 1999, §6 and Appendices A to D)."""
