# forgent-wizard ab run NAME none --tasks evals/convert-or-migrate.yaml
tasks:
  - id: flask-route-to-fastapi
    prompt: |
      moving flask to fastapi so it all becomes async and faster. old mobile clients are out there so responses have to stay exactly the same

      @app.route("/orders/<int:order_id>/notes", methods=["POST"])
      def add_note(order_id):
          body = request.get_json(silent=True) or {}
          if not body.get("text"):
              return jsonify(error="text required"), 400
          order = db.session.get(Order, order_id)
          if order is None:
              return jsonify(error="not found"), 404
          note = Note(order=order, text=body["text"], author_id=g.user.id)
          db.session.add(note)
          db.session.commit()
          requests.post(HOOK_URL, json={"note": note.id}, timeout=3)
          return jsonify(id=note.id, created=note.created_at), 201

  - id: webforms-way-out
    prompt: |
      we have an asp.net webforms app from 2011, 140ish pages, lots of logic in code behind, session state everywhere, crystal reports, no tests. boss wants it on "modern .net". 3 devs and features cant stop. is there a converter or how do we do this

  - id: vue2-search-to-vue3
    prompt: |
      convert to vue 3 script setup. parent uses it as <SearchBox v-model="q" />

      <template>
        <div>
          <input :value="value" @input="$emit('input', $event.target.value)" @keyup.13="run">
          <p v-for="r in results" v-if="!r.hidden" :key="r.id">{{ r.price | money }}</p>
        </div>
      </template>
      <script>
      export default {
        props: ['value'],
        data: () => ({ results: [] }),
        filters: { money: v => '$' + v.toFixed(2) },
        created() { this.$root.$on('reset', this.clear) },
        beforeDestroy() { this.$root.$off('reset', this.clear) },
        methods: {
          async run() { this.results = (await this.$http.get('/search', { params: { q: this.value } })).data },
          clear() { this.results = [] }
        }
      }
      </script>

  - id: enzyme-line-to-rtl
    prompt: |
      enzyme -> testing library: wrapper.find('button.save').simulate('click')
