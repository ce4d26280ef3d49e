"""Printing a form on an office's own .xlsx or .docx. See docs/templates.md."""
