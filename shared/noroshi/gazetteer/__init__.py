"""Japan's places, from tables that ship with the library. Each table is read on first use."""
