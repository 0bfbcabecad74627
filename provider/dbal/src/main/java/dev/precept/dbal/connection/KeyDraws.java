package dev.precept.dbal.connection;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.dialect.SequenceTable;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.SqlExpression.Arithmetic;
import dev.precept.dbal.sql.SqlExpression.ColumnRef;
import dev.precept.dbal.sql.SqlExpression.Parameter;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlSelect;
import dev.precept.dbal.sql.SqlStatement.Assignment;
import dev.precept.dbal.sql.SqlStatement.Update;
import dev.precept.dbal.sql.TableSource.TableRef;
import dev.precept.dbal.type.SqlType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;

/** Draws values from sequences, from the tables that stand in for them, and from identity columns. */
final class KeyDraws {
    private final Conversation conversation;
    private final Dialect dialect;

    KeyDraws(Conversation conversation) {
        this.conversation = conversation;
        this.dialect = conversation.dialect();
    }

    long[] nextValues(Sequence sequence, int count) {
        if (dialect.hasSequences()) {
            long[] values =
                    numbers(dialect.nativeSql(dialect.keys().nextValues(sequence.name(), count), List.of()), count);
            Arrays.sort(values);
            return values;
        }
        if (conversation.inTransaction()) {
            return advanceTable(sequence, count);
        }
        conversation.transaction().begin();
        try {
            long[] values = advanceTable(sequence, count);
            conversation.transaction().commit();
            return values;
        } finally {
            if (conversation.inTransaction()) {
                conversation.transaction().rollback();
            }
        }
    }

    long[] identities(QualifiedName table, Name column, int count) {
        String sql = dialect.keys().nextIdentities(table, column, count);
        return sql == null ? new long[0] : numbers(dialect.nativeSql(sql, List.of()), count);
    }

    /** The update comes first, so that its lock keeps others out until the new value has been read. */
    private long[] advanceTable(Sequence sequence, int count) {
        TableRef table = new TableRef(sequence.name(), null);
        ColumnRef next = new ColumnRef(null, SequenceTable.NEXT_VALUE, SqlType.BIGINT);
        Arithmetic advanced =
                new Arithmetic(next, Arithmetic.Operator.ADD, new Parameter(SqlType.BIGINT, 0), SqlType.BIGINT);
        Update update =
                new Update(table, List.of(new Assignment(SequenceTable.NEXT_VALUE, advanced)), SqlPredicate.always());
        long step = (long) sequence.increment() * count;
        if (conversation.update(dialect.render(update), Arguments.of(step)) != 1) {
            String explanation = "The table " + sequence.name() + " stands in for a sequence, so it must hold exactly "
                    + "one row, whose " + SequenceTable.NEXT_VALUE + " is above every id in use.";
            throw new DatabaseException(Kind.OTHER, explanation, null, true, null);
        }
        long first = numbers(
                        dialect.render(
                                SqlSelect.builder().select(next).from(table).build()),
                        1)[0]
                - step;
        long[] values = new long[count];
        Arrays.setAll(values, i -> first + (long) i * sequence.increment());
        return values;
    }

    private long[] numbers(RenderedSql query, int most) {
        return conversation.query(query, Arguments.NONE, rows -> read(rows, most));
    }

    private static long[] read(ResultSet rows, int most) throws SQLException {
        long[] values = new long[most];
        int count = 0;
        while (count < most && rows.next()) {
            values[count++] = rows.getLong(1);
        }
        return count == most ? values : Arrays.copyOf(values, count);
    }
}
