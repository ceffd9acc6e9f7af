# forgent-wizard ab run NAME none --tasks evals/fix-a-stubborn-bug.yaml
tasks:
  - id: chat-messages-repeat
    prompt: |
      messages show up 2x, then 3x, 4x the more i switch rooms. already tried: removing StrictMode, useCallback on the handler, deduping on the server (server sends once, checked the ws frames). dont tell me to remove strictmode again

      function Room({ roomId }) {
        const [msgs, setMsgs] = useState([]);
        useEffect(() => {
          setMsgs([]);
          socket.emit('join', roomId);
          socket.on('msg', m => setMsgs(p => [...p, m]));
          return () => {
            socket.emit('leave', roomId);
            socket.off('msg', m => setMsgs(p => [...p, m]));
          };
        }, [roomId]);
        return msgs.map((m, i) => <p key={i}>{m.text}</p>);
      }

  - id: env-still-tracked
    prompt: |
      added .env to .gitignore THREE times and git still shows it as modified

  - id: sensor-freezes-after-days
    prompt: |
      esp32 sensors freeze after 2-5 days in the field, never on my desk. 3 weeks on this. swapped power supplies, doubled task stacks, added delays, updated the arduino core, added a watchdog (fed from a timer, never fires). adding serial prints seemed to help for a while?? 7 of 20 units do it. they read i2c and publish json over mqtt every 10s. power cycle fixes it. out of ideas

  - id: transaction-never-rolls-back
    prompt: |
      Day 2 on this. When the ledger throws, the debit stays in the db. Tried rollbackFor, REQUIRES_NEW, making it public, adding @EnableTransactionManagement. Tables are InnoDB. Starting to think it's a Spring bug.

      @Service
      public class PayoutService {
          public void runAll(List<Payout> payouts) {
              for (Payout p : payouts) {
                  try { pay(p); }
                  catch (Exception e) { log.warn("failed {}", p.id(), e); }
              }
          }

          @Transactional(rollbackFor = Exception.class, propagation = Propagation.REQUIRES_NEW)
          public void pay(Payout p) throws LedgerException {
              accounts.debit(p.accountId(), p.amount());
              ledger.record(p);
          }
      }
