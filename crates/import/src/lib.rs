//! Reads a file or pasted text as a table.
