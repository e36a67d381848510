"""Sections to and from DXF: loading → sketch → loops → outlines → parts → reading."""
