# forgent-wizard ab run NAME none --tasks evals/migrate-a-schema.yaml
tasks:
  - id: users-in-many-companies
    prompt: |
      every user has one company_id and now they need to be in several companies w different roles. company_id is used literally everywhere, 3 services + reporting read the same mysql db, its in the jwt too. cant have downtime. whats the migration

  - id: not-null-region
    prompt: |
      is this ok to run on prod at lunchtime? postgres 14, orders is 80M rows and takes writes constantly. if not rewrite it

      BEGIN;
      ALTER TABLE orders ADD COLUMN region_id int REFERENCES regions(id);
      UPDATE orders o SET region_id = s.region_id FROM stores s WHERE s.id = o.store_id;
      ALTER TABLE orders ALTER COLUMN region_id SET NOT NULL;
      CREATE INDEX idx_orders_region ON orders(region_id);
      COMMIT;

      (store_id is null for web orders)

  - id: django-tags-to-m2m
    prompt: |
      django 5. need tags to become a real many to many without losing anything. about 20k articles, a few minutes downtime is fine. has to be reversible

      class Article(models.Model):
          title = models.CharField(max_length=200)
          tags = models.CharField(max_length=500, blank=True)

      values look like:
      "python,django"
      "Python, web ,"
      ""
      "c++;rust"
      "news,News"

  - id: sqlite-rename-column
    prompt: |
      sqlite rename column fname to first_name in users, do i really have to recreate the table
