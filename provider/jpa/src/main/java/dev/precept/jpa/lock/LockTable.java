package dev.precept.jpa.lock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.spi.SqlFunction;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlExpression.Parameter;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.SqlStatement;
import dev.precept.dbal.sql.TableSource.TableRef;
import dev.precept.dbal.type.SqlType;
import dev.precept.lock.OfflineLock;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The rows of offline locks. Each write gives its row a new token, and happens only if the row still has the token that
 * was read. The key is a digest, because some databases would take names that differ in case or accents for one.
 */
public final class LockTable {
    static final int LONGEST_NAME = 255;

    /** A row, which may have expired. */
    record Row(OfflineLock lock, String token) {}

    private static final Column KEY = Column.varchar("lock_key", 64).notNull();
    private static final Column RESOURCE =
            Column.varchar("resource_name", LONGEST_NAME).notNull();
    private static final Column OWNER =
            Column.varchar("owner_name", LONGEST_NAME).notNull();
    private static final Column ACQUIRED =
            Column.of("acquired_at", SqlType.TIMESTAMP_WITH_ZONE).notNull();
    private static final Column EXPIRES =
            Column.of("expires_at", SqlType.TIMESTAMP_WITH_ZONE).notNull();
    private static final Column TOKEN = Column.varchar("token", 36).notNull();
    private static final List<Column> COLUMNS = List.of(KEY, RESOURCE, OWNER, ACQUIRED, EXPIRES, TOKEN);

    private final TableRef table;
    private final Conversation conversation;

    LockTable(QualifiedName name, Conversation conversation) {
        this.table = new TableRef(name, null);
        this.conversation = conversation;
    }

    /** The table for a unit's schema. */
    public static Table definition(QualifiedName name) {
        return Table.builder(name)
                .columns(COLUMNS)
                .primaryKey(List.of(KEY.name()))
                .build();
    }

    /** The database's time, which is the one clock that all processes have in common. */
    Instant now() {
        SqlType type = SqlType.TIMESTAMP_WITH_ZONE;
        SqlSelect select = SqlSelect.builder()
                .select(SqlExpression.Call.of(SqlFunction.CURRENT_INSTANT, type))
                .build();
        return conversation.query(conversation.dialect().render(select), Arguments.NONE, rows -> {
            rows.next();
            return instant(rows, 1).truncatedTo(ChronoUnit.MILLIS);
        });
    }

    @Nullable
    Row find(String resource) {
        List<Row> rows = select(KEY, keyOf(resource));
        return rows.isEmpty() ? null : rows.get(0);
    }

    /** The rows of an owner, and of those whose names the database takes for the same. */
    List<Row> findLike(String owner) {
        return select(OWNER, owner);
    }

    private List<Row> select(Column column, String value) {
        SqlSelect select = SqlSelect.builder()
                .select(COLUMNS.stream().map(LockTable::ref).toList())
                .from(table)
                .where(is(column, 0))
                .build();
        return conversation.query(conversation.dialect().render(select), Arguments.of(value), rows -> {
            List<Row> found = new ArrayList<>();
            while (rows.next()) {
                OfflineLock lock =
                        new OfflineLock(rows.getString(2), rows.getString(3), instant(rows, 4), instant(rows, 5));
                found.add(new Row(lock, rows.getString(6)));
            }
            return found;
        });
    }

    /** Stores a lock in place of what was read. An insert that comes too late throws, and an update answers false. */
    boolean store(OfflineLock lock, @Nullable Row read) {
        List<SqlExpression> values = new ArrayList<>();
        List<SqlStatement.Assignment> assignments = new ArrayList<>();
        for (Column column : COLUMNS) {
            SqlExpression value = new Parameter(column.sqlType(), values.size());
            values.add(value);
            assignments.add(new SqlStatement.Assignment(column.name(), value));
        }
        SqlStatement statement = read == null
                ? SqlStatement.Insert.of(
                        table.name(), COLUMNS.stream().map(Column::name).toList(), values)
                : new SqlStatement.Update(
                        table,
                        assignments.subList(1, values.size()),
                        SqlPredicate.and(is(KEY, 0), is(TOKEN, values.size())));
        return 0
                < run(
                        statement,
                        keyOf(lock.resource()),
                        lock.resource(),
                        lock.owner(),
                        lock.acquired().atOffset(ZoneOffset.UTC),
                        lock.expires().atOffset(ZoneOffset.UTC),
                        UUID.randomUUID().toString(),
                        read == null ? null : read.token());
    }

    /** Deletes a row, unless it has changed since it was read. */
    boolean delete(Row read) {
        SqlPredicate unchanged = SqlPredicate.and(is(KEY, 0), is(TOKEN, 1));
        return run(new SqlStatement.Delete(table, unchanged), keyOf(read.lock().resource()), read.token()) > 0;
    }

    int deleteExpired() {
        SqlPredicate expired = new SqlPredicate.Comparison(
                ref(EXPIRES), SqlPredicate.Operator.LESS_OR_EQUAL, new Parameter(EXPIRES.sqlType(), 0));
        return run(new SqlStatement.Delete(table, expired), now().atOffset(ZoneOffset.UTC));
    }

    private int run(SqlStatement statement, @Nullable Object... arguments) {
        return conversation.update(conversation.dialect().render(statement), Arguments.of(arguments));
    }

    private Instant instant(ResultSet rows, int column) throws SQLException {
        Object time = conversation.dialect().codec(SqlType.TIMESTAMP_WITH_ZONE).read(rows, column);
        return ((OffsetDateTime) requireNonNull(time)).toInstant();
    }

    private static SqlExpression ref(Column column) {
        return new ColumnRef(null, column.name(), column.sqlType());
    }

    private static SqlPredicate is(Column column, int argument) {
        return SqlPredicate.equal(ref(column), new Parameter(column.sqlType(), argument));
    }

    private static String keyOf(String resource) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(resource.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256.", e);
        }
    }
}
