# forgent-wizard ab run NAME none --tasks evals/review-against-standards.yaml
tasks:
  - id: signup-form-wcag
    prompt: |
      check this against WCAG 2.2 AA. table please: problem, criterion number, fix

      <form style="background:#fff">
        <img src="logo.png">
        <div class="big-bold">Create account</div>
        <input type="text" name="email" placeholder="Email" style="outline:none;border:0">
        <label for="pw">Password</label>
        <input type="password" id="password" onpaste="return false">
        <span style="color:#aaa;font-size:12px">Fields in red are required</span>
        <label><input type="checkbox" name="news"> Send me news</label>
        <div class="btn" onclick="send()">Sign up</div>
      </form>

  - id: go-house-rules
    prompt: |
      our team rules:
      1. ctx is the first param of anything that does IO
      2. errors are wrapped with %w
      3. log or return an error, never both
      4. no panic outside main
      5. exported funcs have a doc comment

      does this pass

      // LoadInvoice returns the invoice with the given id.
      func (s *Store) LoadInvoice(id string, ctx context.Context) (*Invoice, error) {
      	rows, err := s.db.QueryContext(ctx, "SELECT id, total FROM invoices WHERE id = $1", id)
      	if err != nil {
      		log.Printf("query failed: %v", err)
      		return nil, fmt.Errorf("load invoice: %v", err)
      	}
      	if !rows.Next() {
      		return nil, ErrNotFound
      	}
      	var inv Invoice
      	if err := rows.Scan(&inv.ID, &inv.Total); err != nil {
      		return nil, fmt.Errorf("scan invoice: %w", err)
      	}
      	return &inv, nil
      }

  - id: pep8-one-liner
    prompt: |
      pep8 ok? def getUser(ID, active = True): return None if ID == None else db.get(ID, active)

  - id: terraform-up-to-standard
    prompt: |
      big client is auditing us next week and asked if our infra "follows industry standards". is this compliant

      resource "aws_db_instance" "main" {
        engine                  = "postgres"
        instance_class          = "db.t3.medium"
        allocated_storage       = 100
        username                = "app"
        password                = var.db_password
        db_subnet_group_name    = module.vpc.database_subnet_group
        vpc_security_group_ids  = [aws_security_group.db.id]
        backup_retention_period = 1
        skip_final_snapshot     = true
        apply_immediately       = true
      }

      resource "aws_s3_bucket" "uploads" {
        bucket = "intake-forms-prod"
      }
