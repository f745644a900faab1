"""Reading a plan, or later news of it, from its published filings."""
