package dev.precept.core.write;

import dev.precept.core.write.Step.Phase;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlStatement;
import dev.precept.dbal.sql.TableSource.TableRef;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that decides a step's SQL. Steps with equal forms can share a batch. */
final class Form {

    /** The slot of a parameter in a statement for several rows. */
    private record Cell(int row, int number) {}

    private final Phase verb;
    private final Shape shape;
    private final BitSet written;
    private final boolean checksVersion;
    private final boolean generates;

    /** Whether it is a change itself. A part that was split off one computes nothing. */
    private final boolean whole;

    /** The compared columns that hold a null, which needs other SQL than a value does. */
    private final BitSet nulls = new BitSet(0);

    Form(Step step) {
        this.verb = verbOf(step);
        this.shape = step.shape;
        this.written = step.written;
        this.checksVersion = step.checksVersion();
        this.generates = step.generates() != null;
        this.whole = isWhole(step);
        for (int i = 0; i < comparedCount(); i++) {
            nulls.set(i, step.before[compared(i)] == null);
        }
    }

    private static Phase verbOf(Step step) {
        return step.isUpdate() ? Phase.UPDATE : step.phase;
    }

    private static boolean isWhole(Step step) {
        return step.shape.additions() == null || step.phase == verbOf(step);
    }

    private int comparedCount() {
        return verb == Phase.INSERT ? 0 : shape.key().size() + (checksVersion ? 1 : 0);
    }

    private int compared(int index) {
        return index < shape.key().size() ? shape.key().get(index) : shape.version();
    }

    /** Whether a step has this form. It saves making a form for each step. */
    boolean fits(Step step) {
        if (shape != step.shape
                || verb != verbOf(step)
                || checksVersion != step.checksVersion()
                || generates != (step.generates() != null)
                || whole != isWhole(step)
                || !written.equals(step.written)) {
            return false;
        }
        for (int i = 0; i < comparedCount(); i++) {
            if (nulls.get(i) != (step.before[compared(i)] == null)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the SQL, given any step of this form. Its parameters are those of {@link #argumentsOf(Step)}. */
    RenderedSql render(Step step, Dialect dialect) {
        String own = verb == Phase.DELETE ? shape.deleteSql() : null;
        if (own == null) {
            return dialect.render(statement(step));
        }
        List<SqlExpression.Parameter> parameters = new ArrayList<>();
        for (int i = 0; i < comparedCount(); i++) {
            parameters.add(new SqlExpression.Parameter(shape.type(compared(i)), ~compared(i)));
        }
        return dialect.nativeSql(own, parameters);
    }

    SqlStatement statement(Step step) {
        List<Name> names = new ArrayList<>();
        List<SqlExpression> values = new ArrayList<>();
        List<SqlStatement.Assignment> assignments = new ArrayList<>();
        for (int number = written.nextSetBit(0); number >= 0; number = written.nextSetBit(number + 1)) {
            if (!step.generatesAt(number)) {
                SqlExpression value = new SqlExpression.Parameter(shape.type(number), number);
                names.add(name(number));
                values.add(value);
                assignments.add(new SqlStatement.Assignment(name(number), value));
            }
        }
        Additions more = shape.additions();
        if (more != null && whole) {
            for (SqlStatement.Assignment one :
                    verb == Phase.INSERT ? more.onInsert() : verb == Phase.DELETE ? more.onDelete() : more.onUpdate()) {
                names.add(one.column());
                values.add(one.value());
                assignments.add(one);
            }
        }
        TableRef table = new TableRef(shape.table().name(), null);
        return switch (verb) {
            case INSERT -> SqlStatement.Insert.of(table.name(), names, values);
            case DELETE ->
                assignments.isEmpty()
                        ? new SqlStatement.Delete(table, condition())
                        : new SqlStatement.Update(table, assignments, condition());
            default -> new SqlStatement.Update(table, assignments, condition());
        };
    }

    /** Returns the insert or the delete of several rows. Its parameters are those of {@link #argumentsOf(List)}. */
    SqlStatement statement(int rows) {
        if (verb == Phase.DELETE) {
            int key = compared(0);
            List<SqlExpression> keys = new ArrayList<>();
            for (int row = 0; row < rows; row++) {
                keys.add(parameter(row, key));
            }
            List<SqlPredicate> conditions = new ArrayList<>(List.of(new SqlPredicate.InList(column(key), keys)));
            if (checksVersion) {
                conditions.add(SqlPredicate.equal(column(shape.version()), parameter(0, shape.version())));
            }
            return new SqlStatement.Delete(new TableRef(shape.table().name(), null), SqlPredicate.and(conditions));
        }
        List<List<SqlExpression>> values = new ArrayList<>();
        for (int i = 0; i < rows; i++) {
            int row = i;
            values.add(
                    written.stream().mapToObj(number -> parameter(row, number)).toList());
        }
        return new SqlStatement.Insert(
                shape.table().name(), written.stream().mapToObj(this::name).toList(), values);
    }

    /** Whether a statement for several rows can say the same as this form does for each. */
    boolean allowsSeveralRows() {
        if (shape.additions() != null) {
            return false;
        }
        return verb == Phase.INSERT
                ? !generates && !written.isEmpty()
                : verb == Phase.DELETE && shape.key().size() == 1 && nulls.isEmpty() && shape.deleteSql() == null;
    }

    private SqlExpression parameter(int row, int number) {
        return new SqlExpression.Parameter(shape.type(number), new Cell(row, number));
    }

    private SqlExpression column(int number) {
        return new SqlExpression.ColumnRef(null, name(number), shape.type(number));
    }

    private SqlPredicate condition() {
        List<SqlPredicate> conditions = new ArrayList<>();
        for (int i = 0; i < comparedCount(); i++) {
            int number = compared(i);
            SqlExpression column = column(number);
            conditions.add(
                    nulls.get(i)
                            ? new SqlPredicate.IsNull(column)
                            : SqlPredicate.equal(column, new SqlExpression.Parameter(shape.type(number), ~number)));
        }
        Additions more = shape.additions();
        if (more != null) {
            conditions.add(more.only());
        }
        return SqlPredicate.and(conditions);
    }

    private Name name(int number) {
        return shape.table().column(number).name();
    }

    /** Returns a step's values. A slot is a column's number for its value after, or the complement for that before. */
    static Arguments argumentsOf(Step step) {
        return new Arguments() {
            @Override
            public @Nullable Object valueOf(Object slot) {
                int number = (Integer) slot;
                Object value = number >= 0 ? step.after[number] : step.before[~number];
                return value instanceof GeneratedKey key ? key.value() : value;
            }
        };
    }

    /** Returns the values of inserts or deletes that share a statement. The last fills the places that are left over. */
    static Arguments argumentsOf(List<Step> steps) {
        return new Arguments() {
            @Override
            public @Nullable Object valueOf(Object slot) {
                Cell cell = (Cell) slot;
                Object value = steps.get(Math.min(cell.row(), steps.size() - 1)).after[cell.number()];
                return value instanceof GeneratedKey key ? key.value() : value;
            }
        };
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Form that
                && verb == that.verb
                && shape == that.shape
                && checksVersion == that.checksVersion
                && generates == that.generates
                && whole == that.whole
                && written.equals(that.written)
                && nulls.equals(that.nulls);
    }

    @Override
    public int hashCode() {
        return (shape.hashCode() * 31 + written.hashCode()) * 31 + verb.hashCode();
    }
}
