# forgent-wizard ab run NAME none --tasks evals/plan-professional-growth.yaml
tasks:
  - id: manual-qa-to-automation
    prompt: |
      Manual QA for 7 years, company is cutting manual roles next year. I know a bit of SQL and Postman, no real coding. Two small kids so 5 hours a week tops, and can't take a pay cut. Our devs use TypeScript. Give me a realistic month by month plan to get into automation.

  - id: passed-over-for-senior
    prompt: |
      passed over for senior again. 5 yrs, i close more tickets than anyone on the team. feedback was:

      "Strong, reliable execution. Would like to see more ownership of ambiguous problems and influence beyond own tasks. Tends to be quiet in design discussions."

      next cycle is in 6 months. was planning to learn rust and do more leetcode. what should i actually do

  - id: cert-worth-it
    prompt: |
      backend dev 3 yrs, is the aws solutions architect cert worth it? short answer

  - id: stuck-at-thirty-eight
    prompt: |
      38, 12 years of php at the same agency, paid ok, bored, worried AI eats my job. got offered team lead but i hate meetings. sometimes think security or ML or going freelance. or maybe im just tired. what do i do with the next 5 years
