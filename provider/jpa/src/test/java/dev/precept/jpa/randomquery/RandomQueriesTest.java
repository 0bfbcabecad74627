package dev.precept.jpa.randomquery;

import static org.assertj.core.api.Assertions.catchThrowable;

import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Random queries give the same results as JPQL, as criteria and worked out in memory. A seed decides the rows and all
 * the queries over them. With {@code -Dsearch.seconds} the test goes on for that long, from {@code -Dsearch.seed}.
 */
@OnEveryDatabase
class RandomQueriesTest {
    private static final int QUICK_SEEDS = 3;
    private static final int QUERIES_A_SEED = 100;
    private static final int FAULTS_SHOWN = 5;

    /**
     * Faults that a smaller test does not show. MySQL picks a plan that repeats rows unless a subquery in a join's
     * condition is hidden. A criteria query groups by an expression with literals, and selects it in a set operation.
     * MySQL skips equal rows before it tests them with not exists, overlooks a null among booleans, and cuts the result
     * of replace. H2 joins by the wrong row of a query that has a window.
     */
    private static final List<Long> SEEDS_OF_FAULTS = List.of(
            1798186004621L,
            1798186270369L,
            1798218655684L,
            1798218655665L,
            1798219114085L,
            1798888455596L,
            1798889691638L,
            1798889721924L,
            1798895746881L);

    @RegisterExtension
    static final TestUnit unit =
            TestUnit.of(League.Team.class, League.Player.class, League.Captain.class, League.Home.class);

    private final List<AssertionError> faults = new ArrayList<>();

    @Test
    void jpqlCriteriaAndMemoryAgree() {
        long seconds = Long.getLong("search.seconds", 0);
        long first = Long.getLong("search.seed", seconds == 0 ? 0 : System.currentTimeMillis());
        Instant end = Instant.now().plusSeconds(seconds);
        long seed = first;
        while (seconds == 0 ? seed < first + QUICK_SEEDS : Instant.now().isBefore(end)) {
            run(seed++);
        }
        if (seconds == 0) {
            SEEDS_OF_FAULTS.forEach(this::run);
        } else {
            System.out.println(
                    unit.database() + ": " + (seed - first) * QUERIES_A_SEED + " queries from the seed " + first);
        }
        if (!faults.isEmpty()) {
            faults.sort(Comparator.comparingInt(fault -> fault.getMessage().length()));
            throw new AssertionError(
                    faults.stream()
                            .limit(FAULTS_SHOWN)
                            .map(Throwable::getMessage)
                            .collect(
                                    Collectors.joining("\n\n", faults.size() + " queries failed. The shortest:\n", "")),
                    faults.get(0).getCause());
        }
    }

    private void run(long seed) {
        Dice dice = new Dice(seed);
        League league = League.of(dice);
        unit.factory().getSchemaManager().truncate();
        unit.persist(Stream.concat(league.teams().stream(), league.players().stream())
                .toArray());
        try (EntityManager em = unit.factory().createEntityManager()) {
            for (int i = 0; i < QUERIES_A_SEED; i++) {
                RandomQuery query = RandomQuery.of(dice, league);
                if (agrees(seed, query, "JPQL", () -> em.createQuery(query.jpql(), Object[].class))) {
                    agrees(
                            seed,
                            query,
                            "criteria",
                            () -> em.createQuery(query.criteria().apply(em.getCriteriaBuilder())));
                }
            }
        }
    }

    private boolean agrees(long seed, RandomQuery query, String form, Supplier<TypedQuery<Object[]>> created) {
        unit.sandbox().forget();
        Throwable failure = catchThrowable(() -> query.check(created.get()));
        if (failure != null) {
            faults.add(new AssertionError(
                    "-Dsearch.seed=%d, as %s: %s\n  SQL: %s\n  %s".formatted(seed, form, query, unit.sql(), failure),
                    failure));
        }
        return failure == null;
    }
}
