# forgent-wizard ab run NAME none --tasks evals/analyze-data.yaml
tasks:
  - id: landing-page-by-device
    prompt: |
      B wins overall so we ship B right? need 2-3 sentences for my boss

      variant,device,visitors,signups
      A,mobile,8000,240
      A,desktop,2000,200
      B,mobile,3000,75
      B,desktop,7000,630

  - id: down-then-up-percent
    prompt: |
      signups fell 20% in march and rose 20% in april so we're back where we were yes?

  - id: latency-after-release
    prompt: |
      anything interesting in here? we deployed on the 5th

      date,requests,p50_ms,p99_ms,errors
      03-01 Sat,41000,82,410,40
      03-02 Sun,39500,80,395,38
      03-03 Mon,118000,95,620,122
      03-04 Tue,121000,96,640,119
      03-05 Wed,119500,78,1480,131
      03-06 Thu,122300,71,2210,610
      03-07 Fri,115800,70,2150,575
      03-08 Sat,42100,61,430,44
      03-09 Sun,0,0,0,0
      03-10 Mon,120900,72,2290,640

  - id: why-is-churn-up
    prompt: |
      board wants to know why churn is up. this is what i could export

      month,customers_start,new,cancelled,tickets,avg_price,note
      Jan,1000,80,30,210,49,
      Feb,1050,85,32,220,49,
      Mar,1103,260,35,340,44,promo 50% off 3 months
      Apr,1328,240,48,460,41,promo + new UI
      May,1520,90,61,450,41,
      Jun,1549,88,118,390,46,competitor launched
      Jul,1490,84,109,,51,price rise; new billing system

      i think its the new UI
