package dev.precept.dbal.schema;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.precept.dbal.SqlSession;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class RandomSchemasTest {
    private static final int FIRST = Integer.getInteger("precept.test.seed", 0);
    private static final int ROUNDS = Integer.getInteger("precept.test.rounds", 6);

    /** Each schema is also checked against a freshly created one, so that a comparator that sees nothing cannot pass. */
    @Test
    void aDiffLeadsToTheOtherSchemaAndBackAndLeavesNoDifference(Sandbox sandbox) {
        try (SqlSession db = SqlSession.open(sandbox.dataSource())) {
            SchemaEditor editor = db.schema();
            for (int seed = FIRST; seed < FIRST + ROUNDS; seed++) {
                Schema first = new RandomSchema(seed, 0).schema();
                Schema second = new RandomSchema(seed, 1).schema();
                List<String> log = new ArrayList<>();
                try {
                    roundTrip(editor, first, second, log);
                } catch (RuntimeException | AssertionError e) {
                    throw new AssertionError("Seed " + seed + ": " + e.getMessage() + "\n" + String.join("\n", log), e);
                }
            }
        }
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void theSameHoldsWhereH2FoldsNamesOtherwise() {
        for (String settings : List.of(
                "DATABASE_TO_LOWER=TRUE",
                "MODE=MySQL;DATABASE_TO_LOWER=TRUE;CASE_INSENSITIVE_IDENTIFIERS=TRUE",
                "DATABASE_TO_UPPER=FALSE",
                "MODE=LEGACY")) {
            try (SqlSession db = SqlSession.open("jdbc:h2:mem:;" + settings)) {
                assertDoesNotThrow(
                        () -> roundTrip(
                                db.schema(),
                                new RandomSchema(1, 0).schema(),
                                new RandomSchema(1, 1).schema(),
                                new ArrayList<>()),
                        settings);
                assertEquals(List.of(), db.schema().validate(new RandomSchema(1, 0).schema()), settings);
            }
        }
    }

    private static void roundTrip(SchemaEditor editor, Schema first, Schema second, List<String> log) {
        Consumer<SchemaPlan> run = plan -> {
            log.add("--");
            log.addAll(plan.sql());
            editor.apply(plan);
        };
        run.accept(editor.diff(Schema.of()).up());
        run.accept(editor.diff(second).up());
        Set<String> created = facts(editor.read());
        run.accept(editor.diff(first).up());
        assertEquals(List.of(), editor.diff(first).up().sql());
        Set<String> before = facts(editor.read());

        SchemaDiff diff = editor.diff(second);
        run.accept(diff.up());
        assertEquals(List.of(), editor.diff(second).up().sql());
        assertSame(created, facts(editor.read()));

        run.accept(diff.down());
        assertEquals(List.of(), editor.diff(first).up().sql());
        assertSame(before, facts(editor.read()));
    }

    private static void assertSame(Set<String> expected, Set<String> actual) {
        assertEquals(
                expected.stream().filter(fact -> !actual.contains(fact)).toList(),
                actual.stream().filter(fact -> !expected.contains(fact)).toList());
    }

    /** What a schema holds, but for names of constraints, the order of columns, and indexes of foreign keys. */
    private static Set<String> facts(Schema schema) {
        Set<String> facts = new TreeSet<>();
        schema.sequences().forEach(sequence -> facts.add(sequence.name() + " by " + sequence.increment()));
        for (Table table : schema.tables()) {
            Consumer<Object> fact = what -> facts.add(table.name() + ": " + what);
            fact.accept(table.comment() + " " + table.primaryKey() + ", checks: "
                    + table.checks().size());
            table.columns().forEach(fact);
            table.foreignKeys().forEach(key -> fact.accept(key.withName((Name) null)));
            table.uniqueKeys().forEach(key -> fact.accept("unique " + sorted(key.columns())));
            for (Index index : table.indexes()) {
                if (index.unique()) {
                    fact.accept("unique " + sorted(index.columns()));
                } else if (table.foreignKeys().stream()
                        .noneMatch(key -> key.columns().equals(index.columns()))) {
                    fact.accept(index.parts());
                }
            }
        }
        return facts;
    }

    private static List<String> sorted(List<Name> names) {
        return names.stream().map(Name::text).sorted().toList();
    }
}
