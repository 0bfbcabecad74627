package dev.precept.hibernate.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.h2.util.DateTimeUtils;
import org.hibernate.boot.model.naming.Identifier;
import org.hibernate.boot.model.naming.ImplicitJoinTableNameSource;
import org.hibernate.boot.model.naming.ImplicitNamingStrategyJpaCompliantImpl;
import org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One provider makes the schema and the other validates it. Then each reads, edits and removes what the other wrote. */
@OnEveryDatabase
@NotOn(value = TestDatabase.SQLITE, because = "Hibernate has no dialect for it")
class SharedRowsTest {
    private final Sandbox sandbox;

    SharedRowsTest(Sandbox sandbox) {
        this.sandbox = sandbox;
    }

    static Stream<Arguments> models() {
        return Stream.of(
                        new Basics(),
                        new Codes(),
                        new Times(true),
                        new Associations(),
                        new Elements(),
                        new Spelled(),
                        new Hierarchies(),
                        new Identifiers(),
                        new Generators(),
                        new Versions())
                .flatMap(model -> Stream.of(Provider.values())
                        .map(maker -> Arguments.of(Named.of(model.getClass().getSimpleName(), model), maker)));
    }

    @ParameterizedTest(name = "{0} by {1}")
    @MethodSource("models")
    void eachUsesTheOthersSchemaAndRows(Model model, Provider maker) {
        share(model, maker, Map.of());
    }

    @ParameterizedTest(name = "{0} by {1}")
    @MethodSource("models")
    @OnlyOn(TestDatabase.H2)
    void soTheyDoWithSpringBootsNames(Model model, Provider maker) {
        share(
                model,
                maker,
                Map.of(
                        Provider.PRECEPT,
                        Map.of("precept.naming.case", "snake", "precept.naming.join-table", "{owner}_{attribute}"),
                        Provider.HIBERNATE,
                        Map.of(
                                "hibernate.physical_naming_strategy", new PhysicalNamingStrategySnakeCaseImpl(),
                                "hibernate.implicit_naming_strategy", new JoinTablesByAttribute())));
    }

    /** Names join tables as Spring Boot has Hibernate do. */
    private static final class JoinTablesByAttribute extends ImplicitNamingStrategyJpaCompliantImpl {
        @Override
        public Identifier determineJoinTableName(ImplicitJoinTableNameSource join) {
            String attribute = join.getAssociationOwningAttributePath().getProperty();
            return Identifier.toIdentifier(join.getOwningPhysicalTableName() + "_" + attribute);
        }
    }

    @ParameterizedTest
    @CsvSource({"America/St_Johns, HIBERNATE, ''", "Pacific/Auckland, PRECEPT, ''", "America/St_Johns, HIBERNATE, UTC"})
    void timesAgreeOutsideUtc(String zone, Provider maker, String stored) {
        Map<String, String> settings = Map.of("hibernate.jdbc.time_zone", stored, "precept.times-as-hibernate", "true");
        // Under a stored zone, Hibernate does not read back the Calendar that it wrote. OddTimesTest has that case.
        inZone(
                zone,
                () -> share(
                        new Times(stored.isEmpty()),
                        maker,
                        Map.of(
                                Provider.PRECEPT,
                                settings,
                                Provider.HIBERNATE,
                                stored.isEmpty() ? Map.of() : settings)));
    }

    static void inZone(String zone, Runnable test) {
        TimeZone before = TimeZone.getDefault();
        setZone(TimeZone.getTimeZone(zone));
        try {
            test.run();
        } finally {
            setZone(before);
        }
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void theEnumTypeThatAnEarlierPreceptGaveToCodesStillFits() {
        sandbox.execute("create table Shirt (id integer not null, byCode enum ('l','s'), primary key (id))");

        try (EntityManagerFactory factory = start(new Codes(), Provider.PRECEPT, "validate", Map.of())) {
            assertThat(Precept.of(factory).schema().planUpdate().sql()).isEmpty();
            handOver(new Codes().rows(1), Provider.PRECEPT, factory, factory);
        }
    }

    @Test
    void aColumnOfCodesTakesNoOthers() {
        try (EntityManagerFactory factory = start(new Codes(), Provider.PRECEPT, "create", Map.of())) {
            assertThat(Precept.of(factory).schema().planUpdate().sql()).isEmpty();
            assertThatThrownBy(() -> factory.runInTransaction(
                            em -> em.createNativeQuery("insert into Shirt (id, byCode) values (1, 'x')")
                                    .executeUpdate()))
                    .isInstanceOf(PersistenceException.class);
        }
    }

    private static void setZone(TimeZone zone) {
        TimeZone.setDefault(zone);
        DateTimeUtils.resetCalendar();
    }

    private void share(Model model, Provider maker, Map<Provider, Map<String, ?>> settings) {

        try (EntityManagerFactory first = start(model, maker, "create", settings);
                EntityManagerFactory second = start(model, maker.other(), "validate", settings)) {
            if (maker == Provider.HIBERNATE) {
                sandbox.forget();
                start(model, Provider.PRECEPT, "update", settings).close();
                assertThat(sandbox.sql()).noneMatch(sql -> sql.matches("(?is)(create|alter|drop) .*"));
            }
            handOver(model.rows(1), maker, first, second);
            handOver(model.rows(2), maker.other(), second, first);
        }
    }

    private EntityManagerFactory start(
            Model model, Provider provider, String action, Map<Provider, Map<String, ?>> settings) {
        return provider.unit(sandbox, model.getClass(), action)
                .properties(settings.getOrDefault(provider, Map.of()))
                .createEntityManagerFactory();
    }

    private void handOver(
            List<Object> rows, Provider author, EntityManagerFactory writer, EntityManagerFactory reader) {
        writer.runInTransaction(em -> rows.forEach(em::persist));
        List<String> written = new State(writer).of(rows).stream().sorted().toList();
        assertSame("Written by " + author, written, stateIn(reader, rows));

        reader.runInTransaction(em -> all(em, rows).forEach(SharedRowsTest::dropFirstElements));
        assertSame("Edited by " + author.other(), stateIn(reader, rows), stateIn(writer, rows));

        reader.runInTransaction(em -> {
            List<Object> stored = all(em, rows);
            Collections.reverse(stored);
            stored.forEach(em::remove);
        });
        assertThat(stateIn(writer, rows)).isEmpty();
    }

    private static void assertSame(String what, List<String> expected, List<String> read) {
        assertThat(read.stream().filter(line -> !expected.contains(line)))
                .as(what)
                .containsExactlyElementsOf(
                        expected.stream().filter(line -> !read.contains(line)).toList());
    }

    private static List<String> stateIn(EntityManagerFactory factory, List<Object> rows) {
        return factory.callInTransaction(
                em -> new State(factory).of(all(em, rows)).stream().sorted().toList());
    }

    /** What is stored of these rows' classes, each read through the root of its hierarchy. */
    private static List<Object> all(EntityManager em, List<Object> rows) {
        State state = new State(em.getEntityManagerFactory());
        List<Object> stored = new ArrayList<>();
        for (Class<?> type : rows.stream().map(Object::getClass).distinct().toList()) {
            Class<?> root = type;
            while (root.getSuperclass().isAnnotationPresent(Entity.class)) {
                root = root.getSuperclass();
            }
            em.createQuery("select e from " + root.getSimpleName() + " e", root).getResultList().stream()
                    .map(state::loaded)
                    .filter(entity -> State.entityClass(entity) == type)
                    .forEach(stored::add);
        }
        return stored;
    }

    /** This moves every other element of an ordered list, which the other provider's constraints must allow. */
    private static void dropFirstElements(Object entity) {
        for (Field field : State.fields(entity)) {
            Object value = State.read(field, entity);
            if ((value instanceof Map<?, ?> map ? map.keySet() : value) instanceof Collection<?> elements
                    && !elements.isEmpty()) {
                Iterator<?> first = elements.iterator();
                first.next();
                first.remove();
            }
        }
    }
}
