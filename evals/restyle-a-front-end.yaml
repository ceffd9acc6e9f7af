# forgent-wizard ab run NAME none --tasks evals/restyle-a-front-end.yaml
tasks:
  - id: dated-orders-table
    prompt: |
      this looks like 2004 and is unusable on a phone. make it clean, no framework. theres jquery hooked on the ids and js- classes so dont touch those

      <table id="orders" border="1" cellpadding="2" width="900">
        <tr bgcolor="#000080">
          <td><font color="white"><b>Order</b></font></td>
          <td><font color="white"><b>Date</b></font></td>
          <td><font color="white"><b>Status</b></font></td>
          <td><font color="white"><b>Total</b></font></td>
          <td></td>
        </tr>
        <tr class="js-row" data-id="1042">
          <td>#1042</td><td>2025-03-04</td>
          <td><font color="red">OVERDUE</font></td><td>1,280.00</td>
          <td><a href="#" class="js-remind">remind</a> | <a href="#" class="js-void">void</a></td>
        </tr>
      </table>

  - id: more-premium-hero
    prompt: |
      client says the site feels "cheap" and "like a template", wants it more premium but still friendly. no other feedback. they do bookkeeping for restaurants. heres the top, rest is the same vibe

      export default function Hero() {
        return (
          <section className="bg-gradient-to-r from-purple-500 to-pink-500 p-8 text-center">
            <h1 className="text-5xl font-black text-white">Supercharge Your Books!</h1>
            <p className="text-gray-300">Payroll, tips and taxes, handled.</p>
            <a href="/call" className="m-2 rounded-full bg-yellow-400 p-4 shadow-2xl">Book a call</a>
            <a href="/pricing" className="m-2 rounded-full bg-green-400 p-4 shadow-2xl">Pricing</a>
            <div className="mt-8 grid grid-cols-3 gap-2">
              {['Fast', 'Secure', 'Easy'].map(t => <div key={t} className="rounded-3xl bg-white p-6 shadow-xl">{t}</div>)}
            </div>
          </section>
        );
      }

  - id: settings-dark-mode
    prompt: |
      add dark mode that follows the OS. light has to look exactly as now. css only

      body { background: #fafafa; color: #222; font: 15px/1.5 system-ui; }
      .card { background: white; border: 1px solid #e3e3e3; box-shadow: 0 2px 6px rgba(0,0,0,.08); padding: 20px; }
      .card small { color: #666; }
      a { color: #0b4fb3; }
      input, select { background: white; border: 1px solid #bbb; color: #222; }
      .btn { background: #0b4fb3; color: white; border: 0; }
      .btn:hover { background: #083a85; }
      .error { background: #fdecec; color: #a11212; }
      .logo { content: url(logo-black.svg); }

  - id: outline-pill-button
    prompt: |
      make this an outlined pill instead <button class="bg-blue-600 text-white px-4 py-2 rounded">Save</button>
