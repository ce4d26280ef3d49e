"""The archive edition: current signed documents, bound in PDF/A volumes."""
