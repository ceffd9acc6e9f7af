# The answers that this framework is built from. Edit them, then run forgent-wizard build again.
version: 1
goal: OWN_PROMPT
title: Blunt
definition:
  description: Review my diff.
  persona: []
  protocol: []
documents:
  persona: |
    Review my diff. Be blunt.
protocol:
  - count
