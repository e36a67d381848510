name: Test

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  windows:
    runs-on: windows-2022
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python run.py test
        env:
          # Off the screen, Qt looks for fonts only where it is told to.
          QT_QPA_FONTDIR: C:\Windows\Fonts
