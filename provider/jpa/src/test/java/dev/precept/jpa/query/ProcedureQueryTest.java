package dev.precept.jpa.query;

import static dev.precept.testing.TestDatabase.H2;
import static dev.precept.testing.TestDatabase.MARIADB;
import static dev.precept.testing.TestDatabase.MYSQL;
import static dev.precept.testing.TestDatabase.POSTGRESQL;
import static dev.precept.testing.TestDatabase.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.jpa.fixture.Note;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.ParameterMode;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.StoredProcedureQuery;
import jakarta.persistence.TransactionRequiredException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@OnEveryDatabase
@SuppressWarnings("unchecked")
class ProcedureQueryTest {

    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Note.class);

    private EntityManager em;

    @BeforeEach
    void twoNotes() {
        unit.persist(new Note(1, "a"), new Note(2, "b"));
        em = unit.entityManager();
    }

    private static void define(String name, String parameters, String body) {
        if (unit.database() == TestDatabase.FIREBIRD && parameters.isEmpty()) {
            unit.sandbox().execute("recreate procedure " + name + " as begin " + body + " end");
            return;
        }
        String routine = unit.database() == POSTGRESQL
                ? "language plpgsql as $$ begin " + body + " end $$"
                : "begin " + body + " end";
        unit.sandbox()
                .execute(
                        "drop procedure if exists " + name,
                        "create procedure " + name + "(" + parameters + ") " + routine);
    }

    @Test
    @NotOn(
            value = {H2, SQLITE},
            because = "they have no output parameters")
    void outputsComeBackByPositionOrByNameAndANewArgumentCallsAgain() {
        if (unit.database() == TestDatabase.FIREBIRD) {
            unit.sandbox()
                    .execute(
                            "recreate procedure title_of (wanted int, calls bigint)"
                                    + " returns (found_title varchar(100), calls_after bigint) as begin"
                                    + " select title, :calls + 1 from note where id = :wanted into found_title, calls_after; end");
        } else {
            define(
                    "title_of",
                    "in wanted int, out found_title varchar(100), inout calls bigint",
                    "select title, calls + 1 into found_title, calls from note where id = wanted;");
        }
        StoredProcedureQuery positional = em.createStoredProcedureQuery("title_of")
                .registerStoredProcedureParameter(2, String.class, ParameterMode.OUT)
                .registerStoredProcedureParameter(1, int.class, ParameterMode.IN)
                .registerStoredProcedureParameter(3, Long.class, ParameterMode.INOUT)
                .setParameter(1, 2)
                .setParameter(3, 40L);
        assertThat(positional.execute()).isFalse();
        assertThat(positional.getOutputParameterValue(2)).isEqualTo("b");
        assertThat(positional.getOutputParameterValue(3)).isEqualTo(41L);
        assertThat(positional.setParameter(1, 1).getOutputParameterValue(2)).isEqualTo("a");

        unit.factory()
                .addNamedQuery(
                        "titleOf",
                        em.createStoredProcedureQuery("title_of")
                                .registerStoredProcedureParameter("wanted", int.class, ParameterMode.IN)
                                .registerStoredProcedureParameter("found_title", String.class, ParameterMode.OUT)
                                .registerStoredProcedureParameter("calls", Long.class, ParameterMode.INOUT));
        assertThat(em.createNamedStoredProcedureQuery("titleOf")
                        .setParameter("wanted", 2)
                        .setParameter("calls", 0L)
                        .getOutputParameterValue("found_title"))
                .isEqualTo("b");
    }

    @Test
    @OnlyOn(POSTGRESQL)
    void cursorsAreMappedInTheOrderOfTheirRegistration() {
        define(
                "two_cursors",
                "out notes refcursor, out titles refcursor",
                "open notes for select * from note order by id; open titles for select title from note order by id;");
        StoredProcedureQuery query = em.createStoredProcedureQuery("two_cursors", Note.class, String.class)
                .registerStoredProcedureParameter(1, void.class, ParameterMode.REF_CURSOR)
                .registerStoredProcedureParameter(2, void.class, ParameterMode.REF_CURSOR);
        assertTwoResults(query);
        assertThat(query.getOutputParameterValue(2)).isEqualTo(List.of("a", "b"));
    }

    @Test
    @OnlyOn({MARIADB, MYSQL})
    void severalResultSetsAreMappedInTheirOrder() {
        define("two_selects", "", "select * from note order by id; select title from note order by id;");
        assertTwoResults(em.createStoredProcedureQuery("two_selects", Note.class, String.class));
    }

    private void assertTwoResults(StoredProcedureQuery query) {
        assertThat(query.execute()).isTrue();
        assertThat(query.getUpdateCount()).isEqualTo(-1);
        assertThat(query.getResultList()).containsExactly(em.find(Note.class, 1), em.find(Note.class, 2));
        assertThat(query.hasMoreResults()).isTrue();
        assertThat(query.getResultList()).containsExactly("a", "b");
        assertThat(query.hasMoreResults()).isFalse();
        assertThat(query.getResultList()).isNull();
        assertThat(unit.sandbox().openConnections()).isZero();
    }

    @Test
    @NotOn(
            value = {H2, SQLITE},
            because = "their procedures are not written in SQL")
    void aProcedureThatWritesSeesPendingChangesAndNeedsATransaction() {
        define("delete_notes", "", "delete from note;");
        assertThatThrownBy(em.createStoredProcedureQuery("delete_notes")::executeUpdate)
                .isInstanceOf(TransactionRequiredException.class);
        unit.inTransaction(writer -> {
            writer.persist(new Note(3, "c"));
            StoredProcedureQuery query = writer.createStoredProcedureQuery("delete_notes");
            query.executeUpdate();
            assertThat(query.getUpdateCount()).isEqualTo(-1);
        });
        assertThat(unit.sandbox().count("note")).isZero();
    }

    @Test
    @OnlyOn(H2)
    void theValueOfAJavaMethodIsAResult() {
        unit.sandbox().execute("create alias if not exists reversed_bits for 'java.lang.Integer.reverse'");
        assertThat(em.createStoredProcedureQuery("reversed_bits")
                        .registerStoredProcedureParameter(1, Integer.class, ParameterMode.IN)
                        .setParameter(1, Integer.MIN_VALUE)
                        .getSingleResult())
                .isEqualTo(1);
    }

    @Test
    void parametersAreCheckedAgainstTheirRegistration() {
        StoredProcedureQuery query = em.createStoredProcedureQuery("absent")
                .registerStoredProcedureParameter(1, Integer.class, ParameterMode.IN)
                .registerStoredProcedureParameter(2, String.class, ParameterMode.OUT);
        assertThatIllegalArgumentException().isThrownBy(() -> query.setParameter(1, "one"));
        assertThatIllegalArgumentException().isThrownBy(() -> query.setParameter(2, "two"));
        assertThatIllegalArgumentException().isThrownBy(() -> query.getOutputParameterValue(1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> query.registerStoredProcedureParameter("third", String.class, ParameterMode.IN));
        assertThatIllegalStateException().isThrownBy(query::execute).withMessageContaining("?1");
        assertThatThrownBy(query.setParameter(1, 1)::execute).isInstanceOf(PersistenceException.class);
    }
}
