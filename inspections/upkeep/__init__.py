"""Looking after the server itself: its backups and its clock. None of it belongs to a project or factory."""
