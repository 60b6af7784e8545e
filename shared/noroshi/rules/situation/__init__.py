"""From revisions to statements, from statements to what stands, and from that to news."""
