name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  verify:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    # scripts/databases installs Debian's servers, and the runner's own MySQL would clash with them.
    container:
      image: debian:12
      options: --init
    env:
      LANG: C.UTF-8
    steps:
      - name: Install Java 17 and Maven
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends ca-certificates curl git maven openjdk-17-jdk-headless procps unzip
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-java@v5
        id: newer-java
        with:
          distribution: temurin
          java-version: 25
          cache: maven
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - name: Build, check and test
        env:
          NEWER_JAVA: ${{ steps.newer-java.outputs.path }}
        # The build runs on Java 17. Payara's test takes the newer one from the folder beside it.
        run: |
          ln -s "$NEWER_JAVA" /usr/lib/jvm/temurin-25
          export JAVA_HOME=/usr/lib/jvm/java-17-openjdk-amd64
          PATH=$JAVA_HOME/bin:$PATH .ci/run
