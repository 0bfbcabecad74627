package dev.precept.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How each database is cleaned between tests. Written in plain SQL, so as not to lean on the code under test. */
sealed interface Housekeeping {

    /** The tables' names, quoted for use in a statement. */
    List<String> tables();

    /** Deletes all rows of the tables, whatever foreign keys run between them. */
    void empty(List<String> tables);

    void dropEverything();

    static Housekeeping of(TestDatabase database, PlainConnection connection) {
        return switch (database) {
            case H2 -> new H2(connection);
            case SQLITE -> new Sqlite(connection);
            case POSTGRESQL -> new Postgresql(connection);
            case MARIADB, MYSQL -> new Mysql(connection);
            case FIREBIRD -> new Firebird(connection);
        };
    }

    private static void deleteEach(PlainConnection connection, List<String> tables) {
        tables.forEach(table -> connection.execute("delete from " + table));
    }

    /** H2's way. */
    record H2(PlainConnection connection) implements Housekeeping {

        @Override
        public List<String> tables() {
            return connection.column("""
                    select quote_ident(table_schema) || '.' || quote_ident(table_name) from information_schema.tables
                    where table_type = 'BASE TABLE' and table_schema <> 'INFORMATION_SCHEMA'""");
        }

        @Override
        public void empty(List<String> tables) {
            connection.execute("set referential_integrity false");
            deleteEach(connection, tables);
            connection.execute("set referential_integrity true");
        }

        @Override
        public void dropEverything() {
            connection.execute("drop all objects");
        }
    }

    /** SQLite checks no foreign key on a connection that has not asked for it. */
    record Sqlite(PlainConnection connection) implements Housekeeping {

        @Override
        public List<String> tables() {
            return names("table");
        }

        @Override
        public void empty(List<String> tables) {
            deleteEach(connection, tables);
        }

        @Override
        public void dropEverything() {
            names("view").forEach(view -> connection.execute("drop view " + view));
            tables().forEach(table -> connection.execute("drop table " + table));
        }

        private List<String> names(String type) {
            return connection.column(
                    "select printf('\"%w\"', name) from sqlite_master where name not glob 'sqlite_*' and type = '"
                            + type + "'");
        }
    }

    /** PostgreSQL's way. */
    record Postgresql(PlainConnection connection) implements Housekeeping {

        private static final String USER_SCHEMA = " !~ '^(pg_|information_schema$)'";

        public Postgresql {
            // A transaction that a test left open must fail the run, not hang it.
            connection.execute("set lock_timeout = '20s'");
        }

        @Override
        public List<String> tables() {
            return connection.column(
                    "select format('%I.%I', schemaname, tablename) from pg_tables where schemaname" + USER_SCHEMA);
        }

        /** One statement, because foreign keys are checked at its end. It is much faster than TRUNCATE. */
        @Override
        public void empty(List<String> tables) {
            connection.execute(IntStream.range(0, tables.size())
                    .mapToObj(i -> "d" + i + " as (delete from " + tables.get(i) + ")")
                    .collect(Collectors.joining(", ", "with ", " select 1")));
        }

        @Override
        public void dropEverything() {
            connection
                    .column("select quote_ident(nspname) from pg_namespace where nspname" + USER_SCHEMA)
                    .forEach(schema -> connection.execute("drop schema " + schema + " cascade"));
            connection.execute("create schema public", "select lo_unlink(oid) from pg_largeobject_metadata");
        }
    }

    /** The way of MySQL and MariaDB. */
    record Mysql(PlainConnection connection) implements Housekeeping {

        public Mysql {
            // A transaction that a test left open must fail the run, not hang it.
            connection.execute("set lock_wait_timeout = 20, innodb_lock_wait_timeout = 20");
        }

        @Override
        public List<String> tables() {
            return connection.column("""
                    select concat('`', replace(table_name, '`', '``'), '`') from information_schema.tables
                    where table_schema = database() and table_type = 'BASE TABLE'""");
        }

        @Override
        public void empty(List<String> tables) {
            connection.execute("set foreign_key_checks = 0");
            deleteEach(connection, tables);
            connection.execute("set foreign_key_checks = 1");
        }

        @Override
        public void dropEverything() {
            String name = connection
                    .column("select concat('`', replace(database(), '`', '``'), '`')")
                    .get(0);
            connection.execute("drop database " + name, "create database " + name, "use " + name);
        }
    }

    /** Firebird cannot suspend foreign keys, and checks them row by row. */
    record Firebird(PlainConnection connection) implements Housekeeping {

        @Override
        public List<String> tables() {
            return connection.column("select " + quoted("rdb$relation_name")
                    + " from rdb$relations where rdb$system_flag = 0 and rdb$view_blr is null");
        }

        @Override
        public void empty(List<String> tables) {
            List<String> left = new ArrayList<>(tables);
            left.removeIf(table -> succeeds("delete from " + table));
            if (!left.isEmpty()) {
                connection
                        .column("select 'update ' || " + quoted("rdb$relation_name") + " || ' set ' || "
                                + quoted("rdb$field_name") + " || ' = null' from rdb$relation_constraints"
                                + " join rdb$index_segments using (rdb$index_name)"
                                + " where rdb$constraint_type = 'FOREIGN KEY'")
                        .forEach(this::succeeds);
                while (left.removeIf(table -> succeeds("delete from " + table) || emptiesRowByRow(table))) {
                    // Each round frees the tables that the emptied ones referred to.
                }
                deleteEach(connection, left);
            }
        }

        /** For a table that refers to itself, where a unique key refused the nulls. */
        private boolean emptiesRowByRow(String table) {
            connection.execute("""
                    execute block as declare k char(8) character set octets; declare more boolean = true; begin
                    while (more) do begin more = false; for select rdb$db_key from %1$s into :k do begin
                    delete from %1$s where rdb$db_key = :k; more = true; when gdscode foreign_key do begin end
                    end end end""".formatted(table));
            return succeeds("delete from " + table);
        }

        /** In one transaction, because what depends on what is checked at its end. */
        @Override
        public void dropEverything() {
            String own = " where rdb$system_flag = 0";
            List<String> statements = List.of(
                    "'alter table ' || " + quoted("rdb$relation_name") + " || ' drop constraint ' || "
                            + quoted("rdb$constraint_name")
                            + " from rdb$relation_constraints where rdb$constraint_type = 'FOREIGN KEY'",
                    "'drop trigger ' || " + quoted("rdb$trigger_name") + " from rdb$triggers" + own,
                    "'drop procedure ' || " + quoted("rdb$procedure_name") + " from rdb$procedures" + own,
                    "'drop function ' || " + quoted("rdb$function_name") + " from rdb$functions" + own,
                    "iif(rdb$view_blr is null, 'drop table ', 'drop view ') || " + quoted("rdb$relation_name")
                            + " from rdb$relations" + own + " order by rdb$view_blr is null, rdb$relation_id desc",
                    "'drop sequence ' || " + quoted("rdb$generator_name") + " from rdb$generators" + own);
            connection.execute(statements.stream()
                    .map(each -> "for select " + each + " into :s do execute statement s; ")
                    .collect(Collectors.joining("", "execute block as declare s varchar(200); begin ", "end")));
        }

        private boolean succeeds(String sql) {
            try {
                connection.execute(sql);
                return true;
            } catch (IllegalStateException e) {
                return false;
            }
        }

        private static String quoted(String column) {
            return "'\"' || replace(trim(trailing from " + column + "), '\"', '\"\"') || '\"'";
        }
    }
}
