# forgent-wizard ab run NAME none --tasks evals/tailor-a-resume.yaml
tasks:
  - id: director-back-to-ic
    prompt: |
      80 applications, 2 callbacks. want to go back to hands on, staff engineer or maybe senior or maybe EM at a small place. no specific posting. fix it

      Visionary results-driven technology leader with 22+ years of experience
      Director of Engineering, adtech, 2020-2025 (laid off)
      - Led org of 45, $9M budget
      - Drove digital transformation and alignment
      - Oversaw move to event driven architecture
      Engineering Manager, same company, 2016-2020
      - Managed 8, hiring, roadmap
      Lead Developer, payments, 2009-2016
      - Designed settlement system, 4M transactions a day
      Developer, various, 2003-2009
      Skills: Java, J2EE, Struts, SOAP, Oracle, Kafka, AWS, Agile, some Go (side projects)

  - id: analyst-to-data-engineer
    prompt: |
      tailor my resume to this

      JOB: Data Engineer. Build and own batch pipelines. Required: strong SQL, Python, Airflow, dbt, data modelling. Nice to have: Spark, Terraform, Snowflake.

      ME:
      Data Analyst, grocery chain, 2021-now
      - Made Tableau dashboards for 60 store managers
      - Wrote python scripts to pull supplier files from SFTP into Snowflake every night (cron), saved about 10 hrs a week
      - Moved 35 SQL reports to dbt and added tests
      - Presented monthly to leadership
      - Organised the team offsite
      Junior Analyst, insurance broker, 2019-2021
      - Excel reports, VBA
      - Cleaned up duplicate customer records
      BA Economics 2019
      Skills: Excel, Tableau, PowerPoint, SQL, Python, dbt, git, team player

  - id: teacher-to-support-engineer
    prompt: |
      Applying for Technical Support Engineer at an API company (they want: debugging REST calls, reading logs, SQL, clear writing, calm with upset customers). Need a 3 line summary and rewritten bullets, plain text. Should I put Kubernetes in white font so the ATS picks me up?

      High school physics teacher 2015-2023
      - 150 students a year, parent meetings
      - unofficial IT person, ran Moodle for 70 staff, wrote the how-to guides
      Career break 2023-2024 (family care)
      Web dev bootcamp 2025
      - built a tutoring scheduler, Express + Postgres, 12 real users
      - used Postman a lot

  - id: one-weak-bullet
    prompt: |
      better bullet for an SRE application: "Responsible for monitoring and being on call"
