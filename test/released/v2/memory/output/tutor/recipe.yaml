version: 1
goal: DIAGNOSE_ROOT_CAUSE
uses:
  - command: python3
    for: running the exercises
    install: apt install python3
memory: true
lessons:
  - Give one exercise at a time.
max_lessons: 5
locked:
  - personas/digital_detective
