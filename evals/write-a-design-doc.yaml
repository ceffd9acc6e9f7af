# forgent-wizard ab run NAME none --tasks evals/write-a-design-doc.yaml
tasks:
  - id: offline-mode-design
    prompt: |
      write a design doc for making our app work offline. its project management, react + graphql, people edit the same tasks. product says it should "just work like google docs" and there should never be conflicts. review is wednesday

  - id: utc-mini-adr
    prompt: |
      3 sentence ADR: we store all timestamps in UTC and convert in the UI

  - id: outbound-webhooks-design
    prompt: |
      turn my notes into a design doc, 2 pages max

      - customers poll /orders every few secs, 60% of our api traffic
      - want webhooks: order.created, order.shipped
      - ~2M events/day, 900 customers
      - have postgres + sqs already, dont want new infra
      - cant lose events, dupes ok, ordering not needed
      - one slow customer shouldnt hold up others
      - signing?
      - retry for how long?? support says 3 days
      - looked at buying, too expensive
      - 2 engs, 6 weeks

  - id: api-rate-limit-rfc
    prompt: |
      Need a short RFC for rate limiting our public API. Last month one customer's script took us down for 40 min. 8 stateless Go instances behind nginx, already have Redis. Plan is token bucket per API key, 100 req/s default. Our principal engineer will ask why not just nginx limit_req and what happens when Redis dies, so cover that. We don't know what real customers peak at yet.
