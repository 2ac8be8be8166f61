"""What users see: pages, controls, figures and words. Results go in; nothing is computed here."""
