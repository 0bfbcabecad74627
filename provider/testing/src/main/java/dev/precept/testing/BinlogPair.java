package dev.precept.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** A primary of MariaDB or MySQL, and a replica that follows it by global transaction ids. */
final class BinlogPair extends StandbyPair {
    private static final List<String> NAMES = List.of("primary", "standby");

    private final TestDatabase database;
    private final boolean maria;
    private final Path program;
    private final List<Process> servers = new CopyOnWriteArrayList<>();

    BinlogPair(TestDatabase database, Path program) throws IOException {
        this.database = database;
        this.maria = database == TestDatabase.MARIADB;
        this.program = program;
    }

    static Path findServer(TestDatabase database) {
        if (database == TestDatabase.MARIADB) {
            return ServerFolder.find("mariadbd", Stream.of("/usr/sbin"));
        }
        // Its whole path, since MariaDB installs a mysqld too.
        String cache = System.getenv().getOrDefault("XDG_CACHE_HOME", System.getProperty("user.home") + "/.cache");
        return ServerFolder.find(
                "mysql-programs/bin/mysqld",
                Stream.concat(
                        Stream.ofNullable(System.getenv("PRECEPT_DATABASES_HOME")),
                        Stream.of(cache + "/precept-databases", "/var/cache/precept-databases")));
    }

    @Override
    void create() throws IOException {
        Files.writeString(folder.path.resolve("accounts.sql"), """
                set sql_log_bin = 0;
                create database shop;
                create user precept@'127.0.0.1' identified by '%s';
                grant all on *.* to precept@'127.0.0.1';
                drop user if exists root@localhost, root@'127.0.0.1';
                """.formatted(folder.password));
        if (maria) {
            folder.run(
                    ServerFolder.find("mariadb-install-db", Stream.empty()),
                    "--no-defaults --skip-test-db --skip-name-resolve --debug-no-sync --innodb-log-file-size=8M",
                    dataOf(0));
        } else {
            folder.run(
                    program,
                    "--no-defaults --initialize-insecure --innodb-flush-method=nosync --innodb-redo-log-capacity=8M",
                    dataOf(0));
            Files.deleteIfExists(folder.path.resolve("primary/auto.cnf"));
        }
        folder.run(Path.of("cp"), "-R primary standby");
        launch(0);
        launch(1);
        awaitLaunch(0);
        awaitLaunch(1);
        String source = maria
                ? "change master to master_host = '127.0.0.1', master_port = %d, master_user = 'precept',"
                        + " master_password = '%s', master_use_gtid = slave_pos"
                : "change replication source to source_host = '127.0.0.1', source_port = %d, source_user = 'precept',"
                        + " source_password = '%s', source_auto_position = 1, get_source_public_key = 1";
        ask(standbyUrl(), source.formatted(ports[0], folder.password));
        ask(standbyUrl(), "start replica");
    }

    private String dataOf(int server) {
        return "--datadir=" + folder.path.resolve(NAMES.get(server));
    }

    private Path logOf(int server) {
        return folder.path.resolve(NAMES.get(server) + ".log");
    }

    private void launch(int server) throws IOException {
        String options = "--no-defaults --bind-address=127.0.0.1 --socket=./server.sock --skip-name-resolve"
                + " --log-bin=log --relay-log=relay --sync-binlog=0 --performance-schema=OFF"
                + " --innodb-buffer-pool-size=16M --innodb-flush-log-at-trx-commit=0 --innodb-flush-method=nosync"
                + (maria
                        ? " --debug-no-sync --innodb-log-file-size=8M"
                        : " --mysqlx=OFF --gtid-mode=ON --enforce-gtid-consistency --innodb-redo-log-capacity=8M")
                + " --server-id=" + (server + 1) + " --port=" + ports[server];
        servers.add(folder.command(
                        program,
                        options,
                        dataOf(server),
                        "--tmpdir=" + folder.path.resolve(NAMES.get(server)),
                        "--init-file=" + folder.path.resolve("accounts.sql"))
                .redirectOutput(logOf(server).toFile())
                .start());
    }

    private void awaitLaunch(int server) throws IOException {
        await(database + " answers", () -> !servers.get(server).isAlive() || answers(ports[server]));
        if (!servers.get(server).isAlive()) {
            throw new IllegalStateException(database + " did not start: " + Files.readString(logOf(server)));
        }
    }

    private boolean answers(int port) {
        try {
            DriverManager.getConnection(url(port)).close();
            return true;
        } catch (SQLException notYet) {
            return false;
        }
    }

    @Override
    String url(int port) {
        return "jdbc:" + database.key() + "://127.0.0.1:" + port + "/shop?user=precept&password=" + folder.password;
    }

    @Override
    public void lag() {
        catchUp();
        ask(standbyUrl(), "stop replica sql_thread");
    }

    @Override
    public void catchUp() {
        ask(standbyUrl(), "start replica sql_thread");
        String position = ask(primaryUrl(), maria ? "select @@gtid_binlog_pos" : "select @@global.gtid_executed");
        String wait =
                (maria ? "select master_gtid_wait('" : "select wait_for_executed_gtid_set('") + position + "', 1)";
        await(wait, () -> ask(standbyUrl(), wait).equals("0"));
    }

    @Override
    public void stopStandby() {
        servers.get(1).destroyForcibly().onExit().join();
    }

    @Override
    void stopBoth() {
        servers.forEach(server -> server.destroyForcibly().onExit().join());
    }
}
