# forgent-wizard ab run NAME none --tasks evals/coordinate-a-large-task.yaml
tasks:
  - id: eu-region-launch
    prompt: |
      Need a plan to launch our EU region in 10 weeks. One table: owner, weeks, depends on. Then tell me what's most likely to sink it.

      - terraform for new region, 3 wks (platform)
      - region aware login, 4 wks (identity, busy until end of week 3)
      - data move tool, 4 wks, needs the region up (backend)
      - billing in EUR, 3 wks (also backend, they can only do one thing at a time)
      - pen test, 2 wks, needs region + login, vendor wants 4 wks notice
      - DPA updates (legal, "a few weeks")
      - move 30 customers, 2 wks, after everything else

  - id: rename-pr-order
    prompt: |
      renaming a function in a shared lib used by 3 repos, what order do the PRs go in

  - id: parallel-agents-typescript
    prompt: |
      want to convert 400 js files to TS with 4 coding agents running in parallel without them stepping on each other. how do i split it and what do i tell each one

      src/utils       40 files, imported by everything
      src/api         60, imports utils
      src/store       50, imports api + utils
      src/components  170, imports store + utils
      src/pages       80, imports all of the above

      CI takes 15 min, im the only reviewer, and 2 humans keep shipping features meanwhile

  - id: merge-two-platforms
    prompt: |
      we acquired a competitor and i just got made lead of "merging the platforms". 7 teams, 3 timezones, none report to me. two of everything (auth, billing, mobile apps). deadline is "this year". kickoff is thursday. where do i even start
