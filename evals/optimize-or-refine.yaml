# forgent-wizard ab run NAME none --tasks evals/optimize-or-refine.yaml
tasks:
  - id: deep-offset-page
    prompt: |
      page 1 is instant, page 4000 takes 2+ sec. postgres 15, 30M rows. its for infinite scroll + an export script

      SELECT * FROM events WHERE account_id = 42 ORDER BY created_at DESC LIMIT 50 OFFSET 200000;

      Limit (actual time=2311.4..2311.5 rows=50 loops=1)
        -> Sort (actual time=2204.9..2298.7 rows=200050 loops=1)
             Sort Key: created_at DESC
             Sort Method: external merge  Disk: 188416kB
             -> Index Scan using events_account_id_idx on events (actual time=0.05..1320.2 rows=612330 loops=1)
                  Index Cond: (account_id = 42)
      Execution Time: 2340.1 ms

  - id: heavy-docker-image
    prompt: |
      image is 1.9GB and every one line change is a 6 min rebuild. cant use alpine, we tried and a native dep broke

      FROM node:22
      WORKDIR /app
      COPY . .
      RUN apt-get update
      RUN apt-get install -y python3 build-essential imagemagick
      RUN npm install
      RUN npx prisma generate
      RUN npm run build
      RUN rm -rf /var/lib/apt/lists/*
      EXPOSE 3000
      CMD npm run start

      start is just node dist/server.js, the app shells out to convert for thumbnails

  - id: unity-stutter
    prompt: |
      game stutters on android after a few minutes, fine in editor. havent profiled. think its this, should i move everything to DOTS

      public class Enemy : MonoBehaviour {
          public GameObject bullet;
          float cooldown;
          void Update() {
              var player = GameObject.Find("Player");
              var near = FindObjectsOfType<Enemy>()
                  .Where(e => Vector3.Distance(e.transform.position, transform.position) < 2f).ToList();
              foreach (var e in near)
                  transform.position += (transform.position - e.transform.position) * Time.deltaTime;
              transform.LookAt(player.transform);
              GetComponentInChildren<TMP_Text>().text = "HP " + GetComponent<Health>().hp;
              if ((cooldown -= Time.deltaTime) < 0) {
                  Instantiate(bullet, transform.position, transform.rotation);
                  cooldown = 0.5f;
              }
          }
      }

  - id: slow-list-membership
    prompt: |
      faster? both lists ~200k strings. new = [x for x in incoming if x not in existing]
