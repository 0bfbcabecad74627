package dev.precept.testing;

import java.util.List;
import java.util.Locale;

/** The databases that the test suite runs on. */
public enum TestDatabase {
    H2("H2"),
    SQLITE("SQLite"),
    POSTGRESQL("PostgreSQL"),
    MARIADB("MariaDB"),
    MYSQL("MySQL"),
    /** Its dialect and its driver are in a module of their own, so a run uses it only when asked for it by name. */
    FIREBIRD("Firebird");

    /** Those whose dialects are built in, which a run uses unless it is told otherwise. */
    public static final List<TestDatabase> BUILT_IN = List.of(H2, SQLITE, POSTGRESQL, MARIADB, MYSQL);

    private final String product;

    TestDatabase(String product) {
        this.product = product;
    }

    /** Those that this run uses. */
    public static List<TestDatabase> selected() {
        return Selection.current().databases();
    }

    /** Whether the database runs inside the test's own process, and so is always available. */
    public boolean isEmbedded() {
        return this == H2 || this == SQLITE;
    }

    /** How a test's own SQL spells a column of text without a length. */
    public String textType() {
        return this == FIREBIRD ? "blob sub_type text" : "text";
    }

    /** How it spells a timestamp with so many digits after the second, which Firebird cannot be told. */
    public String timestampType(int digits) {
        return this == FIREBIRD ? "timestamp" : "timestamp(" + digits + ")";
    }

    /** What must follow a select that reads no table. */
    public String noTable() {
        return this == FIREBIRD ? " from rdb$database" : "";
    }

    /** A sample of nanoseconds, without the digits that the database lacks though the others keep six. */
    public int keptNanos(int nanos) {
        return this == FIREBIRD ? nanos - nanos % 100_000 : nanos;
    }

    /** Whether a connection has a time zone that a statement can set. */
    public boolean hasSessionZone() {
        return this != SQLITE && this != FIREBIRD;
    }

    /** Whether two transactions can each hold a lock on one row. Elsewhere a shared lock is an exclusive one. */
    public boolean hasSharedLocks() {
        return this == POSTGRESQL || this == MARIADB || this == MYSQL;
    }

    /** Whether a query can pass over the rows that others have locked. */
    public boolean skipsLockedRows() {
        return this != SQLITE && this != FIREBIRD;
    }

    /** Whether a window can have any frame. */
    public boolean hasWindowFrames() {
        return this != FIREBIRD;
    }

    /** Whether a unique key refuses rows that have nulls in the same columns and agree in the others. */
    public boolean hasClashingNulls() {
        return this == FIREBIRD;
    }

    /** The digits that a decimal column has at most, up to the 38 of a mapping's default. */
    public int decimalDigits() {
        return this == FIREBIRD ? 18 : 38;
    }

    /** The environment variable that holds a server's JDBC URL, user and password included. */
    String urlVariable() {
        return "PRECEPT_" + name() + "_URL";
    }

    /** The name by which {@code -Ddatabases} selects it. */
    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return product;
    }
}
