# forgent-wizard ab run NAME none --tasks evals/evaluate-a-technology.yaml
tasks:
  - id: moment-still-fine
    prompt: |
      is moment.js still ok for a new project

  - id: sqlite-for-production
    prompt: |
      is sqlite actually viable in prod for us? b2b app, django, one hetzner box, 300 customers, peak maybe 40 req/s with 10% writes, db is 6GB. celery workers write too. i heard it only allows one connection at a time. could live with losing a minute of data

  - id: vendor-vector-claims
    prompt: |
      cto came back from a conference and wants an evaluation of some startups "AI native database". their slide:

      - 100x faster than Postgres
      - infinite scale, zero ops
      - 99.9% recall
      - fully ACID, strongly consistent, always available, multi region
      - open core (BSL)

      we do document search for law firms, on elasticsearch now. is it any good

  - id: temporal-for-onboarding
    prompt: |
      Thinking about Temporal for merchant onboarding (KYC call, wait up to 10 days for docs, manual approval, provision accounts). Today it's cron + a status column and things get stuck about weekly. 6 Go devs, 500 onboardings a month. What are the downsides the marketing doesn't mention, and what should we test in a one week spike?
