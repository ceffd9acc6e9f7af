# forgent-wizard ab run NAME none --tasks evals/translate-code.yaml
tasks:
  - id: shard-picker-to-js
    prompt: |
      python to js (node). has to give the identical result since both will run side by side. user ids can be negative (legacy) and up to 2^63, keys can have emoji

      def fnv1a(s: str) -> int:
          h = 0x811C9DC5
          for b in s.encode("utf-8"):
              h = ((h ^ b) * 0x01000193) & 0xFFFFFFFF
          return h

      def shard(key: str, user_id: int, n: int = 12) -> int:
          return (fnv1a(key) + user_id // 1000) % n

      def bucket(score: float) -> int:
          return round(score / 10)

  - id: cleanup-to-powershell
    prompt: |
      need this in powershell 5.1, code only

      #!/usr/bin/env bash
      set -euo pipefail
      dir="${1:?usage: rotate DIR [DAYS]}"
      days="${2:-14}"
      find "$dir" -maxdepth 1 -type f -name '*.log' -mtime +"$days" -print0 |
      while IFS= read -r -d '' f; do
        if grep -q 'FATAL' "$f"; then
          echo "keeping $f" >&2
        else
          echo "$(date -u +%FT%TZ) $(basename "$f")" >> "$dir/deleted.txt"
          rm -- "$f"
        fi
      done

  - id: comprehension-to-linq
    prompt: |
      in c#: [u.email.lower() for u in users if u.active][:10]

  - id: cobol-interest-to-java
    prompt: |
      to java. dont have the copybook and nobody here reads cobol. finance says it has to match to the cent

             COPY ACCTREC.
             01 WS-DAILY   PIC V9(7)    COMP-3.
             01 WS-INT     PIC S9(5)V99 COMP-3.

             CALC-INTEREST.
                 COMPUTE WS-DAILY = ACCT-RATE / 36000
                 IF ACCT-DORMANT
                     GO TO CALC-EXIT.
                 COMPUTE WS-INT ROUNDED = ACCT-BAL * WS-DAILY * ACCT-DAYS
                     ON SIZE ERROR MOVE 'E' TO ACCT-FLAG.
                 IF ACCT-TYPE = 'S' AND WS-INT < 0
                     MOVE 0 TO WS-INT.
                 ADD WS-INT TO ACCT-BAL.
                 CALL 'AUDLOG' USING ACCT-REC.
             CALC-EXIT.
                 EXIT.
