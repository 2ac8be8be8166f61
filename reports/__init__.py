"""Documents, the workbook and the offline pack, from the dashboard's own figures and words."""
