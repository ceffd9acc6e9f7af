# forgent-wizard ab run NAME none --tasks evals/write-documentation.yaml
tasks:
  - id: backup-script-readme
    prompt: |
      readme for this, keep it short

      #!/bin/sh
      set -eu
      : "${DATABASE_URL:?}" "${BUCKET:?}"
      KEEP="${KEEP:-7}"
      DIR="${DIR:-/var/backups/pg}"
      f="$DIR/db-$(date +%F).dump"
      pg_dump -Fc "$DATABASE_URL" > "$f"
      if [ "${1:-}" != "--local" ]; then
        aws s3 cp "$f" "s3://$BUCKET/"
      fi
      find "$DIR" -name '*.dump' -mtime +"$KEEP" -delete

  - id: docs-before-leaving
    prompt: |
      i leave in 2 weeks and was told to "document everything" about the pricing pipeline. only i know it. airflow pulls from 3 vendors, one of them changes format without warning, some spark, a model that gets retrained when it looks off, a google sheet finance edits that overrides stuff, output goes to the website by 6am. some of it runs under my account i think. dont know who takes over. write the doc

  - id: clearer-install-sentence
    prompt: |
      make this readme line clearer: "It should be noted that prior to running, the API_URL variable is required to have been set in the environment."

  - id: runbook-from-chat
    prompt: |
      turn this slack thread into a runbook someone can follow at 3am

      > QueueBacklog fired again, what do i do
      > check kubectl -n mail get pods, if the senders are crashlooping its usually a bad message
      > logs will say "cannot decode" + an id. mailctl dlq move <id>
      > if pods are fine look at the provider status page. if theyre down just wait, DONT scale up, we got rate limited for 6h last time
      > otherwise kubectl -n mail scale deploy/sender --replicas=8, normal is 3
      > oh and before any of that check if marketing is sending a campaign, then its expected
      > should be under 1000 in 15 min or page the messaging team
      > never run mailctl purge btw, it drops password resets too
      > remember to scale back
