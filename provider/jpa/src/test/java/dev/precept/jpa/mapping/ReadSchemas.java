package dev.precept.jpa.mapping;

import dev.precept.dbal.SqlSession;
import dev.precept.dbal.ddl.Ddl;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.spi.Identifiers;
import dev.precept.dbal.vendor.Dialects;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Ends a class of tests by creating each schema that {@link Mapped} has read, on every database. Its diff must be empty. */
final class ReadSchemas implements BeforeAllCallback, AfterAllCallback {
    private static final List<UnitMapping> READ = new ArrayList<>();
    private static final Set<Schema> SEEN = new HashSet<>();

    static void note(UnitMapping mapping) {
        READ.add(mapping);
    }

    static void forget(UnitMapping mapping) {
        READ.remove(mapping);
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        READ.clear();
    }

    @Override
    public void afterAll(ExtensionContext context) {
        Set<Schema> schemas = new LinkedHashSet<>();
        for (UnitMapping mapping : READ) {
            try {
                schemas.add(mapping.model().exportedSchema());
            } catch (PersistenceException e) {
                // The test was about a mistake, and such a mapping has no schema.
            }
        }
        schemas.removeIf(schema -> !SEEN.add(schema));
        SoftAssertions softly = new SoftAssertions();
        for (TestDatabase database : TestDatabase.selected()) {
            for (Schema schema : schemas) {
                List<?> tables =
                        schema.tables().stream().map(table -> table.name()).toList();
                softly.assertThat(differenceAfterCreate(schema, database))
                        .as("the diff straight after creating %s on %s", tables, database)
                        .isEmpty();
            }
        }
        softly.assertAll();
    }

    private static List<String> differenceAfterCreate(Schema mapped, TestDatabase database) {
        try (Sandbox sandbox = Sandbox.emptied(database);
                SqlSession session = SqlSession.open(sandbox.dataSource())) {
            Dialect dialect = Dialects.named(session.product(), null);
            // A catalog is a database of the server, as a schema is on MySQL. The sandbox stands in for it.
            String own = session.callWithConnection(Connection::getCatalog);
            boolean always = dialect.grammar().names().qualifiers() == Identifiers.Qualifiers.DATABASE;
            Schema schema = moved(
                    mapped,
                    name -> own != null && (name.catalog() != null || (always && name.schema() != null))
                            ? new QualifiedName(new Name(own, true), name.schema(), name.name())
                            : name);
            Ddl ddl = new Ddl(dialect);
            ddl.createNamespaces(schema).forEach(session::execute);
            ddl.create(schema).forEach(session::execute);
            return session.schema().diff(schema).up().sql();
        } catch (RuntimeException e) {
            return List.of(e.toString());
        }
    }

    private static Schema moved(Schema schema, UnaryOperator<QualifiedName> place) {
        return new Schema(
                schema.tables().stream()
                        .map(table -> table.toBuilder()
                                .name(place.apply(table.name()))
                                .foreignKeys(table.foreignKeys().stream()
                                        .map(key -> key.withTarget(place.apply(key.target()), key.targetColumns()))
                                        .toList())
                                .build())
                        .toList(),
                schema.sequences().stream()
                        .map(old -> new Sequence(place.apply(old.name()), old.start(), old.increment(), old.options()))
                        .toList(),
                schema.views(),
                schema.triggers());
    }
}
