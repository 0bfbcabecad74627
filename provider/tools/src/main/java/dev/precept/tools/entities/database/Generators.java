package dev.precept.tools.entities.database;

import dev.precept.core.annotation.Annotation;
import dev.precept.dbal.dialect.SequenceTable;
import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.type.SqlType;
import dev.precept.tools.entities.source.Marks;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds out where a table's ids come from. */
final class Generators {
    private static final int USUAL_STEP = 50;
    private static final Pattern NEXT_VALUE = Pattern.compile("(?i)\\(?(?:nextval\\(+'?|next value for )([^')]+).*");

    private Generators() {}

    /** A table that stands in for a sequence does not tell its step. Any but the default would give out ids twice. */
    static Schema withUsualSteps(Schema schema, Probe probe) throws SQLException {
        List<Sequence> sequences = new ArrayList<>();
        for (Sequence sequence : schema.sequences()) {
            boolean unknown = sequence.increment() == 1 && probe.isTable(sequence.name());
            sequences.add(unknown ? new Sequence(sequence.name(), sequence.start(), USUAL_STEP, "") : sequence);
        }
        return new Schema(schema.tables(), sequences, schema.views(), schema.triggers());
    }

    /** Whether a table holds a generator's counters, and no data. */
    static boolean isCounter(Table table) {
        return table.columns().size() == 2
                && table.column(SequenceTable.NEXT_VALUE).isPresent()
                && table.column("sequence_name").isPresent();
    }

    /** The annotations that generate the only column of a key; none if the application assigns it. */
    static List<Annotation> of(Relation relation, Column id, Schema schema) {
        Annotation generated = Marks.of("GeneratedValue");
        if (id.identity()) {
            return List.of(generated.with("strategy", "IDENTITY"));
        } else if (id.sqlType() == SqlType.UUID && Defaults.isRandomUuid(id)) {
            return List.of(generated.with("strategy", "UUID"));
        } else if (!id.sqlType().isNumeric()) {
            return List.of();
        }
        QualifiedName table = relation.table.name();
        Matcher drawn = NEXT_VALUE.matcher(String.valueOf(id.defaultValue()));
        QualifiedName name = drawn.matches()
                ? QualifiedName.parse(drawn.group(1))
                : table.withName(table.name().withSuffix("_SEQ"));
        Sequence sequence = schema.sequences().stream()
                .filter(known -> known.name().name().matches(name.name()))
                .findFirst()
                .orElse(drawn.matches() ? new Sequence(name, 1, 1, "") : null);
        if (sequence == null) {
            return List.of();
        }
        Annotation generator = ColumnMapping.located(Marks.of("SequenceGenerator"), "sequenceName", sequence.name())
                .with("name", relation.simpleName())
                .with("allocationSize", Math.max(1, sequence.increment()));
        return List.of(
                generated.with("strategy", "SEQUENCE").with("generator", relation.simpleName()),
                sequence.start() == 1 || sequence.start() != (int) sequence.start()
                        ? generator
                        : generator.with("initialValue", sequence.start()));
    }
}
