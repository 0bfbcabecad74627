package dev.precept.jpa.jta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.connection.OnConnection;
import dev.precept.jpa.fixture.Narayana;
import dev.precept.jpa.fixture.Note;
import dev.precept.jpa.fixture.Warnings;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.ValidationMode;
import jakarta.transaction.TransactionManager;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.sql.DataSource;
import javax.sql.XAConnection;
import org.junit.jupiter.api.Test;
import org.mariadb.jdbc.MariaDbDataSource;

/** What a JTA unit does about a data source that does not enlist, and about a commit that the database refuses. */
@OnEveryDatabase
class JtaGuardsTest {
    private static final TransactionManager MANAGER = Narayana.environment().getTransactionManager();

    private final Sandbox sandbox;

    @Entity(name = "Stub")
    @OnConnection("second")
    static class Stub {
        @Id
        int id;
    }

    JtaGuardsTest(Sandbox sandbox) {
        this.sandbox = sandbox;
    }

    private static PersistenceConfiguration unit(Class<?> entity) {
        return new PersistenceConfiguration("guarded")
                .managedClass(entity)
                .transactionType(PersistenceUnitTransactionType.JTA)
                .validationMode(ValidationMode.NONE)
                .property("precept.jta.transaction-manager", MANAGER)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create");
    }

    private static String traceOfFailed(EntityManagerFactory factory, Consumer<EntityManager> work) {
        StringWriter trace = new StringWriter();
        Warnings.of(() -> assertThatThrownBy(() -> factory.runInTransaction(work))
                .satisfies(fault -> fault.printStackTrace(new PrintWriter(trace))));
        return trace.toString();
    }

    @Test
    void aNamedConnectionsPlainDataSourceIsRefusedBeforeItWrites() {
        try (EntityManagerFactory factory = unit(Stub.class)
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:")
                .property("precept.connection.second.data-source", sandbox.dataSource())
                .createEntityManagerFactory()) {
            for (int attempt = 0; attempt < 2; attempt++) {
                assertThat(traceOfFailed(factory, em -> em.persist(new Stub())))
                        .contains("does not enlist its connections", "by its URL");
            }
        }
        assertThat(sandbox.count("Stub")).isZero();
    }

    @Test
    @OnlyOn(TestDatabase.MARIADB)
    void anEnlistedConnectionPassesThoughItReportsAutoCommit() throws SQLException {
        List<XAConnection> opened = new ArrayList<>();
        List<Boolean> autoCommit = new ArrayList<>();
        Object enlisting = Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {DataSource.class}, (self, method, arguments) -> {
                    if (!method.getName().equals("getConnection") || MANAGER.getTransaction() == null) {
                        return method.invoke(sandbox.dataSource(), arguments);
                    }
                    XAConnection xa = new MariaDbDataSource(sandbox.url()).getXAConnection();
                    opened.add(xa);
                    MANAGER.getTransaction().enlistResource(xa.getXAResource());
                    autoCommit.add(xa.getConnection().getAutoCommit());
                    return xa.getConnection();
                });
        try (EntityManagerFactory factory = unit(Note.class)
                .property("jakarta.persistence.jtaDataSource", enlisting)
                .createEntityManagerFactory()) {
            factory.runInTransaction(em -> em.persist(new Note(1, "kept")));
        } finally {
            for (XAConnection xa : opened) {
                xa.close();
            }
        }
        assertThat(autoCommit).containsExactly(true);
        assertThat(sandbox.column("select title from note")).containsExactly("kept");
    }

    @Test
    @OnlyOn(TestDatabase.POSTGRESQL)
    void aRefusedCommitShowsValuesOnlyIfTheyAreAskedFor() {
        sandbox.execute("create table note (id int primary key, version int not null, "
                + "title varchar(100) constraint late unique deferrable initially deferred)");
        for (boolean asked : List.of(false, true)) {
            try (EntityManagerFactory factory = unit(Note.class)
                    .property("jakarta.persistence.nonJtaDataSource", sandbox.dataSource())
                    .property("precept.log.values", asked)
                    .createEntityManagerFactory()) {
                String trace = traceOfFailed(factory, em -> {
                    em.persist(new Note(1, "hunter2"));
                    em.persist(new Note(2, "hunter2"));
                });

                assertThat(trace).contains("A unique key already holds this value", "constraint late");
                assertThat(trace.contains("hunter2")).isEqualTo(asked);
            }
        }
    }
}
