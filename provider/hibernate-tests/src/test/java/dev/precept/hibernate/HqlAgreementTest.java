package dev.precept.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The same HQL gives the same values, of the same classes, through Precept and through Hibernate. */
class HqlAgreementTest {
    enum Grade {
        JUNIOR,
        SENIOR
    }

    @Entity(name = "Worker")
    static class Worker {
        @Id
        long id;

        String name;
        int pay;
        Grade grade;

        @ManyToOne
        Worker boss;
    }

    record Wage(String name, int pay) {}

    private static final List<String> QUERIES = List.of(
            "select count(*) from Worker w where w.pay != 20",
            "from Worker w join fetch w.boss b where b.name = 'Ann' order by w.id",
            "select w.name from Worker w where w.grade = SENIOR and w.name ilike 'a%'",
            "select b, count(*) from Worker w join w.boss b group by b order by b.id",
            "from Worker w order by w.id limit 2 offset 1",
            "select w.name, (select s.pay from Worker s where s.boss = w order by s.pay limit 1) from Worker w order by w.id",
            "select soundex(w.name), cos(0), str(w.pay), least(w.pay, 25) from Worker w order by w.id",
            "from Worker w where (w.pay, w.id) > (20, 3) order by w.id",
            "select d.grade, d.n from (select w.grade as grade, count(*) as n from Worker w group by w.grade) d order by d.grade",
            "with pays as (select w.pay as pay from Worker w) select max(p.pay), avg(p.pay), sum(p.pay) from pays p",
            """
            with chain as (select w.id as id, 0 as depth from Worker w where w.boss is null
              union all select s.id as id, c.depth + 1 as depth from chain c join Worker s on s.boss.id = c.id)
            select c.id, c.depth from chain c order by c.id""",
            """
            select row_number() over (order by w.id), rank() over (order by w.pay), dense_rank() over (order by w.pay),
              sum(w.pay) over (order by w.id rows 1 preceding), lag(w.name, 1, '-') over (order by w.id),
              first_value(w.pay) over (partition by w.grade order by w.id) from Worker w order by w.id""",
            "select count(*) filter (where w.pay = 20) from Worker w");

    @Test
    void bothProvidersAgree() {
        assertThat(answers("dev.precept.jpa.PreceptPersistenceProvider"))
                .containsExactlyElementsOf(answers("org.hibernate.jpa.HibernatePersistenceProvider"));
    }

    private static List<String> answers(String provider) {
        try (EntityManagerFactory factory = new PersistenceConfiguration("agreement")
                .provider(provider)
                .managedClass(Worker.class)
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:" + provider)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory()) {
            return factory.callInTransaction(em -> {
                List<String> answers = new ArrayList<>();
                for (String insert : List.of(
                        "insert into Worker (id, name, pay, grade) values (1, 'Ann', 50, SENIOR)",
                        "insert into Worker (id, name, pay, grade, boss) select 2, 'Bob', 30, w.grade, w from Worker w",
                        "insert into Worker (id, name, pay, grade, boss) select w.id + 2, w.name || 'a', 20, :grade, w from Worker w")) {
                    Query query = em.createQuery(insert);
                    answers.add(describe((insert.contains(":") ? query.setParameter("grade", Grade.JUNIOR) : query)
                            .executeUpdate()));
                }
                QUERIES.forEach(hql ->
                        answers.add(hql + " -> " + describe(em.createQuery(hql).getResultList())));
                answers.add(describe(em.createQuery("from Worker w join w.boss b order by w.id", Worker.class)
                        .getResultList()));
                answers.add(describe(em.createQuery("select w.name, w.pay from Worker w order by w.id", Wage.class)
                        .getResultList()));
                answers.add(describe(
                        em.createNativeQuery("select name, pay::bigint from Worker where id in (:ids) order by id")
                                .setParameter("ids", List.of(1, 2))
                                .getResultList()));
                return answers;
            });
        }
    }

    private static String describe(Object value) {
        if (value instanceof List<?> results) {
            return results.stream().map(HqlAgreementTest::describe).toList().toString();
        } else if (value instanceof Object[] row) {
            return describe(Arrays.asList(row));
        } else if (value instanceof Worker worker) {
            return "Worker " + worker.id;
        }
        return value == null ? "null" : value.getClass().getSimpleName() + " " + value;
    }
}
