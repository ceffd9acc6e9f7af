# forgent-wizard ab run NAME none --tasks evals/add-or-integrate.yaml
tasks:
  - id: add-verbose-flag
    prompt: |
      add a -v/--verbose flag to this: p = argparse.ArgumentParser(); p.add_argument("path"); args = p.parse_args()

  - id: enterprise-sso-ask
    prompt: |
      sales promised a customer SSO by end of month. we're rails + devise, email/password, users can belong to several orgs. customer "uses microsoft". thats all i know. how do i add it without breaking login for everyone else

  - id: laravel-csv-export
    prompt: |
      Add CSV export to this, same filters as the list. Can be 300k rows. No new packages, and show me only what changes. Laravel 11.

      class TicketController extends Controller
      {
          public function index(Request $request)
          {
              $tickets = Ticket::with('assignee')
                  ->where('team_id', $request->user()->team_id)
                  ->when($request->status, fn ($q, $s) => $q->where('status', $s))
                  ->when($request->q, fn ($q, $t) => $q->where('subject', 'like', "%$t%"))
                  ->latest()
                  ->paginate(25);

              return view('tickets.index', compact('tickets'));
          }
      }

      // routes/web.php
      Route::resource('tickets', TicketController::class)->middleware('auth');

  - id: stripe-paid-webhook
    prompt: |
      need to add a stripe webhook so orders get marked paid. checkout already works, we pass the order id as client_reference_id

      const express = require('express');
      const stripe = require('stripe')(process.env.STRIPE_KEY);
      const { requireLogin } = require('./auth');
      const orders = require('./orders'); // orders.get(id), orders.markPaid(id) <- also emails the receipt

      const app = express();
      app.use(express.json());
      app.use(requireLogin);
      app.use('/api/cart', require('./routes/cart'));
      app.use('/api/checkout', require('./routes/checkout'));
      app.listen(3000);
