# forgent-wizard ab run NAME none --tasks evals/build-a-mental-model.yaml
tasks:
  - id: understand-ai-properly
    prompt: |
      want to understand AI properly, like from the ground up, enough to read papers and know whats hype. started 3 courses and dropped all of them when the math hit. can code. dont know how much time ill have. make me a curriculum

  - id: networking-map
    prompt: |
      self taught frontend dev and networking is a fog. dns, tcp, tls, proxies, cors, cdn, vpc, i know the words but not how they fit. i guess i should start by memorising the 7 osi layers? give me the big picture and an order to study in, plus some way to check i really got each part

  - id: database-internals-course
    prompt: |
      ive used sql for years but the db is a black box to me. want a 6 week plan, 4h a week, to really understand indexes, the planner, transactions, wal. postgres. i learn by poking at things, not videos. one book max

  - id: order-for-containers
    prompt: |
      learn docker or kubernetes first?
