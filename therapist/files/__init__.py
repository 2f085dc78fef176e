"""Reading and writing users' files, and working through long ones."""
