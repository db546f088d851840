"""Tables as people save them: delimited or aligned text, workbooks, and columns in memory."""
