"""The papers' own figures and examples, and the checks that set ours beside them."""
