"""A local web page on which a linguist edits tables and sees what the edits do. Start reading at routes.py."""
