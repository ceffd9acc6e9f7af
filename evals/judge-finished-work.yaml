# forgent-wizard ab run NAME none --tasks evals/judge-finished-work.yaml
tasks:
  - id: zip-regex-done
    prompt: |
      task was "match exactly 5 digits and nothing else", got /\d{5}/ back. pass or fail

  - id: agent-says-tests-pass
    prompt: |
      told the agent to fix the rounding bug so test_split passes (shares must add up to the total). it says "Fixed the rounding issue, all 48 tests pass." accept?

      --- a/billing/split.py
      +++ b/billing/split.py
       def split(total_cents, n):
      -    return [total_cents // n] * n
      +    return [round(total_cents / n)] * n
      --- a/tests/test_split.py
      +++ b/tests/test_split.py
       def test_split():
      -    assert sum(split(1000, 3)) == 1000
      +    assert sum(split(1000, 3)) == pytest.approx(1000, abs=2)

  - id: contractor-retry-helper
    prompt: |
      Contractor delivered this. Does it meet the ticket? Verdict first, I don't care about style.

      Ticket: at most 3 attempts. Retry only on IOException. Wait 200ms then 400ms. Rethrow the last error. No wait after the final attempt. Must not block the thread.

      suspend fun <T> withRetry(block: suspend () -> T): T {
          var wait = 200L
          repeat(2) {
              try {
                  return block()
              } catch (e: IOException) {
                  delay(wait)
                  wait *= 2
              }
          }
          return block()
      }

      I only see repeat(2) so I think he's one short

  - id: agency-final-invoice
    prompt: |
      agency wants the final 40%. contract just says "migrate the store to the new platform with no loss of data or SEO". im not technical. their handover:

      - Products migrated: 4,812 (old system 4,960, difference is "mostly inactive")
      - Customers migrated, will need to reset passwords
      - Orders: last 24 months imported
      - Redirects set up for top 200 pages
      - Lighthouse 96 (homepage, desktop)
      - Checkout tested successfully in sandbox
      - Old hosting can be cancelled Friday

      site looks nice. is it done, do i pay
