"""Builds the gazetteer's tables from their publishers' files, which docs/places.md lists."""
