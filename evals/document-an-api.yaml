# forgent-wizard ab run NAME none --tasks evals/document-an-api.yaml
tasks:
  - id: clamp-jsdoc
    prompt: |
      jsdoc pls: const clamp = (n, lo = 0, hi = 1) => Math.min(Math.max(n, lo), hi)

  - id: ring-buffer-doxygen
    prompt: |
      Need doxygen comments for the header, other teams keep misusing it. This is the implementation. Cortex-M0, put is called from the UART ISR and get from the main loop.

      int rb_init(rb_t *r, uint8_t *mem, size_t n) {
          if (n < 2 || (n & (n - 1))) return -EINVAL;
          r->buf = mem; r->mask = n - 1; r->head = r->tail = 0;
          return 0;
      }
      bool rb_put(rb_t *r, uint8_t b) {
          size_t next = (r->head + 1) & r->mask;
          if (next == r->tail) return false;
          r->buf[r->head] = b; r->head = next;
          return true;
      }
      int rb_get(rb_t *r) {
          if (r->head == r->tail) return -1;
          uint8_t b = r->buf[r->tail];
          r->tail = (r->tail + 1) & r->mask;
          return b;
      }
      void rb_clear(rb_t *r) { r->head = r->tail = 0; }

  - id: refund-openapi
    prompt: |
      openapi 3.1 for this, yaml only. auth is a bearer token

      router.post('/payments/:id/refunds', auth, async (req, res) => {
        const key = req.get('Idempotency-Key');
        if (!key) return res.status(400).json({ code: 'missing_key' });
        const payment = await Payments.find(req.params.id, req.merchant.id);
        if (!payment) return res.sendStatus(404);
        const prior = await Refunds.byKey(key, req.merchant.id);
        if (prior) return res.json({ id: prior.id, amount_cents: prior.amount, status: prior.status });
        const { amount_cents = payment.remaining, reason } = req.body;
        if (reason && !['duplicate', 'fraud', 'requested'].includes(reason))
          return res.status(422).json({ code: 'bad_reason' });
        if (amount_cents > payment.remaining)
          return res.status(422).json({ code: 'too_much', remaining: payment.remaining });
        const r = await Refunds.create(payment, amount_cents, reason, key);
        res.status(201).json({ id: r.id, amount_cents: r.amount, status: 'pending' });
      });

  - id: docs-from-traffic
    prompt: |
      partner wants api docs by tomorrow. dev who wrote it left and i dont have the source, only what i captured from our own app

      GET /v2/shipments?status=2&page=1   X-Key: ***
      200 {"data":[{"id":"s_81","status":2,"weight":1250,"eta":1741219200,"dest":{"zip":"02134"}}],"more":true}

      GET /v2/shipments/s_77
      200 {"id":"s_77","status":5,"weight":300,"eta":null,"dest":{"zip":"94110"},"flags":["R"]}

      POST /v2/shipments {"weight":500,"dest":{"zip":"10001"}}
      200 {"ok":true,"id":"s_82"}

      POST /v2/shipments {"weight":500}
      200 {"ok":false,"err":"E14"}

      DELETE /v2/shipments/s_77
      409

      make it look professional
