package dev.precept.hibernate;

import dev.precept.hibernate.Office.Grade;
import dev.precept.hibernate.Office.Team;
import dev.precept.hibernate.Office.Worker;
import dev.precept.hibernate.shared.Provider;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Query;
import jakarta.persistence.Tuple;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The same HQL gives the same values, of the same classes, through Precept and through Hibernate. */
@OnEveryDatabase
@NotOn(value = TestDatabase.SQLITE, because = "Hibernate has no dialect for it")
class HqlAgreementTest {
    record Wage(String name, int pay) {}

    /** A statement that names one of these gets it. */
    private static final Map<String, Object> ARGUMENTS = Map.of(
            "name",
            "Ann",
            "pay",
            20,
            "ids",
            List.of(1L, 2L),
            "none",
            List.of(),
            "grade",
            Grade.JUNIOR,
            "day",
            LocalDate.of(2021, 7, 1),
            "flag",
            true);

    /** The databases that a line is for, if not all, and its statement. */
    private static final Pattern LINE = Pattern.compile("(?:\\[(.*?)] )?(.*)");

    private EntityManagerFactory precept;
    private EntityManagerFactory hibernate;
    private final SoftAssertions softly = new SoftAssertions();

    @BeforeEach
    void start(Sandbox sandbox) {
        hibernate = Provider.HIBERNATE.start(sandbox, Office.class, "create");
        precept = Provider.PRECEPT
                .unit(sandbox, Office.class, "validate")
                .property("precept.from-hibernate", true)
                .createEntityManagerFactory();
        hibernate.runInTransaction(Office::staff);
    }

    @AfterEach
    void stop() {
        precept.close();
        hibernate.close();
        softly.assertAll();
    }

    @Test
    void onQueries(TestDatabase database) throws IOException {
        for (String hql : statements("queries.hql", database)) {
            compare(hql, em -> bound(em.createQuery(hql)).getResultList());
        }
    }

    @Test
    void onChanges(TestDatabase database) throws IOException {
        String everything =
                "select w.id, w.revision, w.name, w.pay, w.grade, w.active, w.bonus, w.boss.id, w.team.id from Worker w order by w.id";
        for (String hql : statements("changes.hql", database)) {
            compare(
                    hql,
                    em -> List.of(
                            bound(em.createQuery(hql)).executeUpdate(),
                            em.createQuery(everything).getResultList()));
        }
    }

    @Test
    void onNativeQueries(TestDatabase database) throws IOException {
        for (String sql : statements("native.sql", database)) {
            compare(sql, em -> bound(em.createNativeQuery(sql)).getResultList());
        }
    }

    @Test
    void onNativeTimesAsHibernate6GaveThem(Sandbox sandbox) {
        stop();
        hibernate = withJdbcTimes(Provider.HIBERNATE, sandbox);
        precept = withJdbcTimes(Provider.PRECEPT, sandbox);
        String sql = "select hired, seen, cast(seen as time) as clock from Worker order by id";
        compare(sql, em -> em.createNativeQuery(sql).getResultList());
    }

    private static EntityManagerFactory withJdbcTimes(Provider provider, Sandbox sandbox) {
        return provider.unit(sandbox, Office.class, "none")
                .property("hibernate.query.native.prefer_jdbc_datetime_types", "true")
                .createEntityManagerFactory();
    }

    @Test
    void onResultClasses() {
        String pair = "select w.name as name, w.pay as pay from Worker w order by w.id";
        for (Class<?> type : List.of(Wage.class, Object[].class, Object.class, Tuple.class, Map.class, List.class)) {
            compare(pair + " as " + type, em -> em.createQuery(pair, type).getResultList());
            String sql = "select name, pay from Worker order by id";
            compare(sql + " as " + type, em -> em.createNativeQuery(sql, type).getResultList());
        }
        Map<String, Class<?>> typed = Map.of(
                "from Worker w join w.boss b order by w.id", Worker.class,
                "from Team t join t.members m where m.pay > 20", Team.class,
                "select count(*) from Worker", long.class,
                "select w.name from Worker w order by w.id", Object[].class,
                "select max(w.pay) from Worker w", Number.class);
        String repeated = "select t from Team t join t.members m order by t.id";
        compare(repeated, em -> em.createQuery(repeated, Object[].class).getResultList());
        compare(repeated, em -> em.createQuery(repeated).setMaxResults(2).getResultList());
        compare(
                repeated,
                em -> em.createQuery(repeated, Team.class).getResultStream().toList());
        String joined = "select t.* from Team t join Worker w on w.team_id = t.id order by t.id";
        compare(joined, em -> em.createNativeQuery(joined, Team.class).getResultList());
        typed.forEach(
                (hql, type) -> compare(hql, em -> em.createQuery(hql, type).getResultList()));
        for (Class<?> type : List.of(Long.class, Integer.class, String.class, BigDecimal.class)) {
            compare(
                    "A count as " + type,
                    em -> em.createNativeQuery("select count(*) from Worker", type)
                            .getResultList());
        }
    }

    private static List<String> statements(String file, TestDatabase database) throws IOException {
        try (InputStream text = HqlAgreementTest.class.getResourceAsStream(file)) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .flatMap(line -> LINE.matcher(line).results().limit(1))
                    .filter(line -> line.group(1) == null || line.group(1).contains(database.toString()))
                    .map(line -> line.group(2))
                    .toList();
        }
    }

    private static Query bound(Query query) {
        query.getParameters()
                .forEach(parameter -> query.setParameter(parameter.getName(), ARGUMENTS.get(parameter.getName())));
        return query;
    }

    /** A statement that Hibernate refuses proves nothing, so that fails too. */
    private void compare(String statement, Function<EntityManager, Object> work) {
        String expected = answer(hibernate, work);
        String actual = answer(precept, work);
        if (!actual.equals(expected) || expected.startsWith("refuses")) {
            softly.fail("%n%s%n  Hibernate %s%n  Precept   %s", statement, expected, actual);
        }
    }

    private static String answer(EntityManagerFactory factory, Function<EntityManager, Object> work) {
        try (EntityManager em = factory.createEntityManager()) {
            em.getTransaction().begin();
            try {
                return "gives " + describe(work.apply(em));
            } catch (RuntimeException e) {
                return "refuses: "
                        + String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            } finally {
                em.getTransaction().rollback();
            }
        }
    }

    private static String describe(Object value) {
        if (value instanceof List<?> results) {
            return results.stream().map(HqlAgreementTest::describe).toList().toString();
        } else if (value instanceof Object[] row) {
            return "Array" + describe(Arrays.asList(row));
        } else if (value instanceof Tuple tuple) {
            return "Tuple" + describe(List.of(tuple.get("name"), tuple.get(1)));
        } else if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + "=" + describe(entry.getValue()))
                    .sorted()
                    .toList()
                    .toString();
        } else if (value instanceof Worker worker) {
            return "Worker " + worker.id;
        } else if (value instanceof Team team) {
            return "Team " + team.id;
        } else if (value instanceof BigDecimal number) {
            return "BigDecimal " + number.stripTrailingZeros().toPlainString();
        }
        return value == null ? "null" : value.getClass().getSimpleName() + " " + value;
    }
}
