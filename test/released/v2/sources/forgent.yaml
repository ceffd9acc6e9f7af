version: 1
sources:
  team: ./team
