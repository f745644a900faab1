"""The text of Word files and PDFs, for the filing reader and the check of a final text."""
