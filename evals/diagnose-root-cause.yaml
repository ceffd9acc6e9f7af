# forgent-wizard ab run NAME none --tasks evals/diagnose-root-cause.yaml
tasks:
  - id: nightly-job-sometimes-slow
    prompt: |
      nightly billing job used to take 20 min, now some nights its 3 hours and some nights its fine. started maybe 3 weeks ago. nobody touched the job. around then we moved to mysql 8, onboarded a big customer and the BI team got db access. dba says network, infra says our code. what is it

  - id: pod-exit-137
    prompt: |
      pod restarts every few hours, nothing in the app logs, no OutOfMemoryError so its not memory

          Last State:     Terminated
            Reason:       OOMKilled
            Exit Code:    137
          Restart Count:  9
          Limits:
            cpu:     1
            memory:  2Gi
          Environment:
            JAVA_TOOL_OPTIONS:  -Xms2g -Xmx2g

      spring boot 3, java 21, webflux. heap graph never goes above 1.7

  - id: bad-interpreter
    prompt: |
      ./deploy.sh: /bin/bash^M: bad interpreter: No such file or directory

  - id: sporadic-alb-502
    prompt: |
      About 0.1% of requests get a 502 from the ALB. Express on node 18 behind it, plain app.listen(3000), ALB all defaults. The app never logs these requests. CPU is 15%, and oddly the rate is worse when it's quiet.

      time      elb_status  target_status  request_time  target_time  response_time
      02:14:07  502         -              0.000         0.001        -1
      02:31:52  502         -              0.001         0.000        -1
      03:05:19  502         -              0.000         0.002        -1

      No deploys or restarts at those times. Most likely cause and how do I confirm it?
