# forgent-wizard ab run NAME none --tasks evals/write-tests.yaml
tasks:
  - id: size-table-tests
    prompt: |
      table tests for this, stdlib only

      // ParseSize turns "10KB", "5mb" or "512" into bytes. Negative sizes are an error.
      func ParseSize(s string) (int64, error) {
      	s = strings.ToUpper(strings.TrimSpace(s))
      	mult := int64(1)
      	switch {
      	case strings.HasSuffix(s, "KB"):
      		mult, s = 1024, strings.TrimSuffix(s, "KB")
      	case strings.HasSuffix(s, "MB"):
      		mult, s = 1024*1024, strings.TrimSuffix(s, "MB")
      	}
      	n, err := strconv.ParseInt(s, 10, 64)
      	if err != nil {
      		return 0, fmt.Errorf("bad size: %w", err)
      	}
      	return n * mult, nil
      }

  - id: token-cache-tests
    prompt: |
      need jest tests for this. last ones used real sleeps and were flaky so none of that

      export function tokenCache(fetchToken: () => Promise<{ value: string; ttlMs: number }>) {
        let cached: { value: string; expires: number } | undefined;
        let pending: Promise<string> | undefined;
        return function get(): Promise<string> {
          if (cached && Date.now() < cached.expires - 5000) return Promise.resolve(cached.value);
          pending ??= fetchToken()
            .then(t => {
              cached = { value: t.value, expires: Date.now() + t.ttlMs };
              return t.value;
            })
            .finally(() => { pending = undefined; });
          return pending;
        };
      }

  - id: legacy-renewals-coverage
    prompt: |
      need 80% coverage on this before im allowed to refactor it. no spec, no test project yet. write tests

      public static class Renewals {
          public static void Run() {
              using var db = new BillingContext();
              foreach (var s in db.Subs.Where(x => x.Ends <= DateTime.Now.AddDays(3)).ToList()) {
                  if (s.Plan == "LEG" && DateTime.Now.Month == 12) continue;
                  var price = s.Years > 2 ? s.Price * 0.9m : s.Price;
                  try {
                      new GatewayClient(ConfigurationManager.AppSettings["key"]).Charge(s.CardId, price);
                      s.Ends = DateTime.Now.AddYears(1);
                      s.Years++;
                  } catch {
                      if (++s.Fails > 3) Mailer.Send(s.Email, "cancelled");
                  }
              }
              db.SaveChanges();
          }
      }

  - id: one-raises-test
    prompt: |
      pytest for parse_port("abc") raising ValueError
