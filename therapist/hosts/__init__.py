"""The places where people type. Each host is a thin layer over the public API."""
