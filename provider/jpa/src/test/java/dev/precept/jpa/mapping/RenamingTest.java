package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.dbal.schema.Schema;
import jakarta.persistence.Entity;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A naming rule changes names and nothing else, whatever the mapping. The entities are those of other tests. */
class RenamingTest {
    private static final String MARK = "renamed_";

    /** A rule leaves the SQL of a check alone, so a schema that can be created must spare this column. */
    private static final String CHECKED = "amount";

    @ParameterizedTest
    @ValueSource(
            classes = {
                DefaultsTest.class,
                DerivedIdentityTest.class,
                FurtherMappingsTest.class,
                GeneratorsTest.class,
                TablesTest.class
            })
    void everyNameIsRenamedOnce(Class<?> holder) {
        List<Class<?>> entities = Stream.of(holder.getDeclaredClasses())
                .filter(type -> type.isAnnotationPresent(Entity.class))
                .toList();
        int compared = 0;
        for (Class<?> entity : entities) {
            Class<?>[] unit = related(entity, entities);
            Mapped plain;
            try {
                plain = Mapped.of(unit);
            } catch (PersistenceException e) {
                // Some of them are there to show a mistake.
                continue;
            }
            Mapped renamed = Mapped.edited(
                    draft -> draft.addNamingRule(
                            (kind, name, owner) -> name.text().equals(CHECKED) ? CHECKED : MARK + name.text()),
                    Map.of(),
                    unit);

            var schema = renamed.mapping().model().schema();
            assertThat(describe(schema).replace(MARK, ""))
                    .isEqualTo(describe(plain.mapping().model().schema()));
            assertThat(schema.tables().stream()
                            .flatMap(table -> Stream.concat(
                                    Stream.of(table.name().name()),
                                    table.columns().stream().map(column -> column.name()))))
                    .filteredOn(name ->
                            !List.of("sequence_name", "next_val", CHECKED).contains(name.text()))
                    .allMatch(name -> name.text().lastIndexOf(MARK) == 0);
            compared++;
        }
        assertThat(compared).isGreaterThan(entities.size() / 2);
    }

    /** The entries of a table's initial rows have no order, so they are sorted. */
    private static String describe(Schema schema) {
        return schema.sequences()
                + schema.tables().stream()
                        .map(table -> table.toString()
                                .replace(
                                        table.initialRows().toString(),
                                        table.initialRows().stream()
                                                .map(row -> row.entrySet().stream()
                                                        .map(Object::toString)
                                                        .sorted()
                                                        .toList())
                                                .toList()
                                                .toString()))
                        .toList()
                        .toString();
    }

    /** An entity with those that it names, directly or not. */
    private static Class<?>[] related(Class<?> entity, List<Class<?>> all) {
        List<Class<?>> found = new ArrayList<>(List.of(entity));
        for (int i = 0; i < found.size(); i++) {
            String mentioned = found.get(i).getGenericSuperclass() + " "
                    + Arrays.stream(found.get(i).getDeclaredFields())
                            .map(field -> field.getGenericType().getTypeName())
                            .toList();
            all.stream()
                    .filter(other -> !found.contains(other) && mentioned.contains(other.getName()))
                    .toList()
                    .forEach(found::add);
        }
        return found.toArray(Class<?>[]::new);
    }
}
