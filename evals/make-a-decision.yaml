# forgent-wizard ab run NAME none --tasks evals/make-a-decision.yaml
tasks:
  - id: field-app-platform
    prompt: |
      Have to decide by Friday: React Native, Flutter or native x2. Inspection app, must work offline, lots of photos, talks to a bluetooth thermometer (vendor only ships iOS and Android SDKs). Team is 3 React web devs and 1 Android dev. 5 months. 80% of users are on company Android tablets. Give me a recommendation and what would change your mind, under 250 words.

  - id: money-column-type
    prompt: |
      prices in postgres, float or numeric? just pick

  - id: rewrite-or-carry-on
    prompt: |
      we're 9 months into a 6 month rewrite. maybe 60% done? old system still makes all the money and keeps getting features. two of the best people will probably quit if we cancel. ceo wants an answer monday. keep going or kill it

  - id: queue-for-emails
    prompt: |
      need background jobs for emails and pdf generation, about 20k a day. 4 devs, node + postgres on render, no ops person. coworker wants kafka "so we dont have to redo it later", i was thinking bullmq or pg-boss. which one
