package dev.precept.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** A PostgreSQL primary and its streaming standby. */
final class PostgresPair extends StandbyPair {
    private final Path initdb;

    PostgresPair(Path initdb) throws IOException {
        this.initdb = initdb;
    }

    static Path findPrograms() {
        return ServerFolder.find(
                "initdb", IntStream.range(0, 17).mapToObj(age -> "/usr/lib/postgresql/" + (30 - age) + "/bin"));
    }

    @Override
    void create() throws IOException {
        Files.writeString(folder.path.resolve("password"), folder.password);
        folder.run(initdb, "-D primary --no-sync -U precept --auth=md5 --pwfile=password --no-locale -E UTF8");
        launch("primary", ports[0]);
        folder.run(
                initdb.resolveSibling("pg_basebackup"),
                "-D standby -R --no-sync -c fast -h 127.0.0.1 -U precept -p " + ports[0]);
        launch("standby", ports[1]);
    }

    private void launch(String server, int port) {
        if (!isRunning(server)) {
            folder.run(
                    initdb.resolveSibling("pg_ctl"),
                    "start -w -D " + server + " -l " + server + ".log -o",
                    "-h 127.0.0.1 -p " + port + " -k '' -c fsync=off -c shared_buffers=16MB -c autovacuum=off");
        }
    }

    @Override
    String url(int port) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=precept&password=" + folder.password;
    }

    @Override
    public void lag() {
        catchUp();
        ask(standbyUrl(), "select pg_wal_replay_pause()");
        awaitStandby("select pg_get_wal_replay_pause_state() = 'paused'");
    }

    @Override
    public void catchUp() {
        launch("standby", ports[1]);
        ask(standbyUrl(), "select pg_wal_replay_resume()");
        String position = ask(primaryUrl(), "select pg_current_wal_flush_lsn()");
        awaitStandby("select pg_last_wal_replay_lsn() >= '" + position + "'");
    }

    private void awaitStandby(String condition) {
        await(condition, () -> ask(standbyUrl(), condition).equals("t"));
    }

    @Override
    public void stopStandby() {
        stop("standby", "fast");
    }

    @Override
    void stopBoth() {
        try {
            stop("standby", "immediate");
        } finally {
            stop("primary", "immediate");
        }
    }

    private boolean isRunning(String server) {
        return Files.exists(folder.path.resolve(server).resolve("postmaster.pid"));
    }

    private void stop(String server, String mode) {
        if (isRunning(server)) {
            folder.run(initdb.resolveSibling("pg_ctl"), "stop -w -D " + server + " -m " + mode);
        }
    }
}
