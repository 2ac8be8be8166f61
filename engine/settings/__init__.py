"""Every assumption, declared once with its label, unit, default, limits and help."""
