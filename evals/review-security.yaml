# forgent-wizard ab run NAME none --tasks evals/review-security.yaml
tasks:
  - id: firebase-before-launch
    prompt: |
      launching my tutoring app friday, flutter + firebase, theres chat, payments and file uploads, some users are kids. is it secure? not sure what else you need to see

      rules_version = '2';
      service cloud.firestore {
        match /databases/{db}/documents {
          function isAdmin() {
            return get(/databases/$(db)/documents/users/$(request.auth.uid)).data.role == 'admin';
          }
          match /users/{uid} {
            allow read: if request.auth != null;
            allow write: if request.auth.uid == uid;
          }
          match /chats/{id}/messages/{m} {
            allow read, create: if request.auth != null;
          }
          match /payouts/{id} {
            allow read, write: if isAdmin();
          }
        }
      }

  - id: reset-token-random
    prompt: |
      ok for the password reset token in my app? const token = Math.random().toString(36).slice(2)

  - id: own-preview-workflow
    prompt: |
      This is in our public repo. Anything dangerous? Worst first, and give me the fixed version. We still want previews for fork PRs if possible.

      name: preview
      on: pull_request_target
      permissions: write-all
      jobs:
        preview:
          runs-on: ubuntu-latest
          steps:
            - uses: actions/checkout@v4
              with:
                ref: ${{ github.event.pull_request.head.sha }}
            - run: echo "Building ${{ github.event.pull_request.title }}"
            - run: npm ci && npm run build
            - run: npx netlify-cli deploy --dir dist
              env:
                NETLIFY_AUTH_TOKEN: ${{ secrets.NETLIFY_AUTH_TOKEN }}

  - id: own-download-endpoint
    prompt: |
      wrote this for our customer portal, can you security check it before i merge. its behind login so i think its fine

      @app.get("/invoices")
      @login_required
      def invoices():
          sort = request.args.get("sort", "created_at")
          cur = db.cursor()
          cur.execute(f"SELECT id, total, filename FROM invoices WHERE user_id = %s ORDER BY {sort}", (current_user.id,))
          return jsonify(cur.fetchall())

      @app.get("/invoices/download")
      @login_required
      def download():
          name = request.args["file"]
          app.logger.info("download %s headers=%s", name, request.headers)
          return send_file(os.path.join("/srv/invoices", name))
