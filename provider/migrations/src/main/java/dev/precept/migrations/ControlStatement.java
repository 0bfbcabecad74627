package dev.precept.migrations;

import java.util.regex.Pattern;

/** What a statement does to the transaction or the locks of its connection, which the history shares. */
enum ControlStatement {
    BEGIN(
            "begin(\\s+(work|transaction|deferred|immediate|exclusive|(isolation|read)\\s[^;]*))*|start\\s+transaction[^;]*"),
    COMMIT("(commit|end)(\\s+(work|transaction))?"),
    ROLLBACK("rollback(\\s+(work|transaction))?"),
    /** MySQL's, after which the connection may touch no other table. Its dumps are full of these. */
    LOCK_TABLES("lock\\s+tables?\\s.*\\s(read|write|local)"),
    UNLOCK_TABLES("unlock\\s+tables?"),
    /** SQLite's, which it ignores inside a transaction. */
    FOREIGN_KEYS("pragma\\s+foreign_keys\\s*=\\s*\\w+"),
    NONE(".*");

    private final Pattern pattern;

    ControlStatement(String statement) {
        pattern = Pattern.compile("(?is)\\s*(?:" + statement + ")[\\s;]*");
    }

    static ControlStatement of(String sql) {
        for (ControlStatement control : values()) {
            if (control.pattern.matcher(sql).matches()) {
                return control;
            }
        }
        return NONE;
    }
}
