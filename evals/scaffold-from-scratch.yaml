# forgent-wizard ab run NAME none --tasks evals/scaffold-from-scratch.yaml
tasks:
  - id: python-cli-starter
    prompt: |
      set me up a new python cli project called logsift. uv, src layout, pytest, ruff. one subcommand `count FILE` that prints number of lines for now. just the tree and the files, i dont need explanations

  - id: dog-groomer-saas
    prompt: |
      want to start a booking saas for dog groomers. logins, calendar, payments, sms reminders, maybe an app later. its just me on evenings, i know some js and a bit of php. scaffold it

  - id: minimal-cmake
    prompt: |
      minimal CMakeLists.txt for one main.cpp, c++20

  - id: bookmark-extension-starter
    prompt: |
      never made a chrome extension. want a starter where i click the icon, it saves the current tab title+url, and the popup lists what i saved. no react no build step. i think i need a background page and manifest_version 2?
