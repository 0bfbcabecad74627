package dev.precept.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * A PostgreSQL primary and its streaming standby, in a temporary folder and on free ports of 127.0.0.1. It takes the
 * programs that {@code scripts/databases install} provides, and leaves that script's servers alone.
 */
public final class StandbyPair implements AutoCloseable {
    private static final boolean AS_ROOT = "root".equals(System.getProperty("user.name"));
    private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(2);

    private final Path programs;
    private final Path folder;
    private final int[] ports = Loopback.freePorts(2);
    private final String password = UUID.randomUUID().toString();
    private final Thread atExit = new Thread(this::stopBoth);

    private StandbyPair(Path programs) throws IOException {
        this.programs = programs;
        this.folder = Files.createTempDirectory("precept-standby");
    }

    /** Starts both. The test is skipped if the server's programs are not on this machine. */
    public static StandbyPair start() throws IOException {
        StandbyPair pair = new StandbyPair(findPrograms());
        Runtime.getRuntime().addShutdownHook(pair.atExit);
        try {
            pair.create();
            return pair;
        } catch (IOException | RuntimeException e) {
            pair.close();
            throw e;
        }
    }

    private static Path findPrograms() {
        List<Path> places = new ArrayList<>();
        for (int version = 30; version >= 12; version--) {
            places.add(Path.of("/usr/lib/postgresql/" + version + "/bin"));
        }
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .forEach(each -> places.add(Path.of(each)));
        return places.stream()
                .filter(place -> Files.isExecutable(place.resolve("initdb")))
                .findFirst()
                .orElseGet(() -> Assumptions.abort("PostgreSQL's initdb is missing. Run: scripts/databases install"));
    }

    private void create() throws IOException {
        Files.writeString(folder.resolve("password"), password);
        if (AS_ROOT) {
            // PostgreSQL refuses to run as root.
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
        }
        run(
                "initdb",
                "-D",
                "primary",
                "--no-sync",
                "-U",
                "precept",
                "--auth=md5",
                "--pwfile=password",
                "--no-locale",
                "-E",
                "UTF8");
        launch("primary", ports[0]);
        run(
                "pg_basebackup",
                "-D",
                "standby",
                "-R",
                "--no-sync",
                "-c",
                "fast",
                "-h",
                "127.0.0.1",
                "-p",
                "" + ports[0],
                "-U",
                "precept");
        startStandby();
    }

    private void launch(String server, int port) {
        String options = "-h 127.0.0.1 -p " + port + " -k '' -c fsync=off -c shared_buffers=16MB -c autovacuum=off";
        run("pg_ctl", "start", "-D", server, "-w", "-l", server + ".log", "-o", options);
    }

    /** Returns the JDBC URL of the primary, with its login. */
    public String primaryUrl() {
        return url(ports[0]);
    }

    /** Returns the JDBC URL of the standby, with its login. */
    public String standbyUrl() {
        return url(ports[1]);
    }

    private String url(int port) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=precept&password=" + password;
    }

    /** Has the standby replay all that the primary has done so far, and then no more. */
    public void lag() {
        catchUp();
        ask(standbyUrl(), "select pg_wal_replay_pause() is null");
        await("select pg_get_wal_replay_pause_state() = 'paused'");
    }

    /** Starts and resumes the standby as needed, and waits until it shows all that the primary has committed. */
    public void catchUp() {
        startStandby();
        ask(standbyUrl(), "select pg_wal_replay_resume() is null");
        await("select pg_last_wal_replay_lsn() >= '" + ask(primaryUrl(), "select pg_current_wal_flush_lsn()") + "'");
    }

    /** Ends the standby and its connections. */
    public void stopStandby() {
        stop("standby", "fast");
    }

    private void startStandby() {
        if (!isRunning("standby")) {
            launch("standby", ports[1]);
        }
    }

    private boolean isRunning(String server) {
        return Files.exists(folder.resolve(server).resolve("postmaster.pid"));
    }

    private void stop(String server, String mode) {
        if (isRunning(server)) {
            run("pg_ctl", "stop", "-D", server, "-w", "-m", mode);
        }
    }

    private void await(String condition) {
        long start = System.nanoTime();
        while (!ask(standbyUrl(), condition).equals("t")) {
            if (System.nanoTime() - start > PATIENCE_NANOS) {
                throw new IllegalStateException("The standby never answered true to: " + condition);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }

    private static String ask(String url, String sql) {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(sql)) {
            row.next();
            return row.getString(1);
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }

    private void run(String program, String... arguments) {
        List<String> command = new ArrayList<>();
        if (AS_ROOT) {
            command.addAll(List.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups"));
        }
        command.add(programs.resolve(program).toString());
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("PGPASSWORD", password);
        builder.environment().put("HOME", folder.toString());
        try {
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(command + " failed: " + output);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void stopBoth() {
        try {
            stop("standby", "immediate");
        } finally {
            stop("primary", "immediate");
        }
    }

    @Override
    public void close() throws IOException {
        Runtime.getRuntime().removeShutdownHook(atExit);
        stopBoth();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
