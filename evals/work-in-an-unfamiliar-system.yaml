# forgent-wizard ab run NAME none --tasks evals/work-in-an-unfamiliar-system.yaml
tasks:
  - id: first-phoenix-change
    prompt: |
      python dev, never touched elixir, owner is on leave. i have to add a phone field to the customer form. where do i look and in what order

      mix.exs
      config/{config,dev,runtime,test}.exs
      lib/depot/accounts.ex
      lib/depot/accounts/customer.ex
      lib/depot/workers/crm_sync.ex
      lib/depot_web/router.ex
      lib/depot_web/components/core_components.ex
      lib/depot_web/controllers/api/customer_json.ex
      lib/depot_web/live/customer_live/{index,show,form_component}.ex
      priv/repo/migrations/
      test/depot/accounts_test.exs
      test/support/fixtures/accounts_fixtures.ex

  - id: which-package-manager
    prompt: |
      cloned a repo, it has pnpm-lock.yaml and no readme. npm install?

  - id: mystery-server
    prompt: |
      our only IT guy left. theres a linux box that "does the orders" and since monday the warehouse isnt getting them. i have root, no docs, dont know if theres backups. i mostly do frontend

      $ crontab -l
      */10 * * * * /opt/sync/run.sh >/dev/null 2>&1
      0 2 * * * perl /home/ops/push_v2_OLD.pl
      #0 3 * * * /opt/sync/purge.sh
      $ ls /opt/sync
      run.sh  run.sh.bak  purge.sh  resend_all.sh  conf.ini  sync.lock  out/  done/

      should i just run resend_all

  - id: edits-keep-reverting
    prompt: |
      new job, asked to bump the memory limit on a service. did kubectl edit and it went back after a minute. can i just delete the deployment and recreate it? this is prod

      metadata:
        name: search-api
        namespace: search
        labels:
          app.kubernetes.io/managed-by: Helm
          helm.sh/chart: service-base-2.4.1
        annotations:
          argocd.argoproj.io/tracking-id: search-prod:apps/Deployment:search/search-api
      spec:
        replicas: 6
