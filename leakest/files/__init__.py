"""Reading what users bring: tables, trends, incident files and the site file."""
