# The answers that this framework is built from. Edit them, then run forgent-wizard build again.
version: 1
goal: WORK
