package dev.precept.jpa.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.PreceptUnit;
import dev.precept.core.count.Counters;
import dev.precept.dbal.event.DatabaseListener;
import dev.precept.jpa.fixture.Note;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.jpa.fixture.Warnings;
import dev.precept.monitor.Profile;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The profiler, the assertion and the slow log, which all name the calling line. */
@OnEveryDatabase
@OnlyOn(TestDatabase.H2)
class ProfileTest {
    @RegisterExtension
    static final TestUnit unit = TestUnit.of(Note.class);

    /** The line before the caller's, as a stack trace spells it. */
    private static String previousLine() {
        return "(ProfileTest.java:" + (new Throwable().getStackTrace()[1].getLineNumber() - 1) + ")";
    }

    private static PreceptUnit precept() {
        return Precept.of(unit.factory());
    }

    @Test
    void recordsOnlyItsOwnThreadAndOnlyUntilItIsClosed() {
        EntityManager em = unit.entityManager();
        Profile outer = precept().profile();
        try (outer) {
            em.find(Note.class, 1);
            CompletableFuture.runAsync(() -> unit.find(Note.class, 2)).join();
            try (Profile inner = precept().profile()) {
                em.createNativeQuery("select 1").getResultList();
                assertThat(inner.statements()).containsExactly("select 1");
            }
        }
        em.find(Note.class, 3);

        assertThat(outer.count()).isEqualTo(2);
        assertThat(outer.statements()).containsExactly(unit.sql().get(0), "select 1");
        assertThat(unit.factory().unwrap(Monitor.class).listeners()).isEmpty();
    }

    @Test
    void thePageGroupsRepeatsUnderTheirLineAndHasNoValues(@TempDir Path folder) throws IOException {
        unit.persist(new Note(1, "a"));
        EntityManager em = unit.entityManager();
        Path file = folder.resolve("new/page.html");
        String line = "";
        try (Profile profile = precept().profile()) {
            for (int i = 0; i < 3; i++) {
                em.createNamedQuery("Note.titled")
                        .setParameter("title", "hunter2")
                        .getResultList();
                line = previousLine();
            }
            assertThatThrownBy(
                            () -> em.createNativeQuery("select * from no_such").getResultList())
                    .isInstanceOf(PersistenceException.class);
            profile.writeHtml(file, "GET /notes");
        }

        assertThat(Files.readString(file))
                .contains("<h1>GET /notes</h1>", "<b>3 runs</b>", "<strong>" + line, "2 distinct, 1 failed")
                .contains("The database lacks something that the statement names")
                .doesNotContain("hunter2", "<script", "src=", "http:", "https:")
                .satisfies(page -> assertThat(page.split("<section")).hasSize(3));
    }

    @Test
    void theFailureOnAPageDoesNotQuoteTheValueThatWasRefused() {
        unit.persist(new Note(1, "hunter2"));
        try (Profile profile = precept().profile()) {
            assertThatThrownBy(() -> unit.persist(new Note(2, "hunter2"))).isInstanceOf(PersistenceException.class);

            assertThat(profile.toHtml("twice"))
                    .contains("A unique key already holds")
                    .doesNotContain("hunter2");
        }
    }

    @Test
    void usersTextStaysTextInTitlesStatementsAndValues() {
        String markup = "</code></title><img src=x>&amp;";
        Profile profile = precept().profile().withValues();
        try (profile) {
            unit.inTransaction(
                    em -> em.createNativeQuery("select '" + markup + "', cast(? as varchar), cast(? as varbinary)")
                            .setParameter(1, "it's " + markup)
                            .setParameter(2, new byte[3])
                            .getResultList());
        }

        String shown = "&lt;/code&gt;&lt;/title&gt;&lt;img src=x&gt;&amp;amp;";
        assertThat(profile.toHtml(markup))
                .doesNotContain("<img")
                .contains(
                        "<title>" + shown,
                        "<h1>" + shown,
                        "select '" + shown,
                        "'it''s " + shown + "', &lt;3 bytes&gt;");
    }

    @Test
    void anEmptyProfileSaysSoAndALongOneKeepsItsFirstStatements() {
        EntityManager em = unit.entityManager();
        try (Profile profile = precept().profile()) {
            assertThat(profile.toHtml("empty")).contains("No statement ran.");
            for (int i = 0; i < 10_005; i++) {
                em.find(Note.class, i);
            }

            assertThat(profile.count()).isEqualTo(10_005);
            assertThat(profile.statements()).hasSize(10_000);
            assertThat(profile.toHtml("long")).contains("10,005", "Only the first 10,000 statements are shown.");
            assertThat(profile.toString()).endsWith("and 5 more");
        }
    }

    @Test
    void theAssertionListsTheStatementsAndTheLineThatTouchedAProxy() {
        unit.persist(new Note(1, "a"));
        EntityManager em = unit.entityManager();
        String[] line = new String[1];
        Runnable twice = () -> {
            for (int i = 0; i < 2; i++) {
                em.clear();
                assertThat(em.getReference(Note.class, 1).getTitle()).isEqualTo("a");
                line[0] = previousLine();
            }
        };

        precept().assertStatementsAtMost(2, twice);

        assertThatThrownBy(() -> precept().assertStatementsAtMost(1, twice))
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith("Expected at most 1 statement, but 2 ran:\n  2 x "
                        + unit.sql().get(0) + "\n      at " + getClass().getName())
                .hasMessageEndingWith(line[0]);
    }

    @Test
    void theAssertionPassesOnWhatItsBlockThrowsAndRefusesANegativeLimit() {
        IllegalStateException own = new IllegalStateException();

        assertThatThrownBy(() -> precept().assertStatementsAtMost(0, () -> {
                    unit.find(Note.class, 1);
                    throw own;
                }))
                .isSameAs(own);
        assertThatThrownBy(() -> precept().assertStatementsAtMost(-1, () -> {})).hasMessageContaining("0 or more");
        assertThat(unit.factory().unwrap(Monitor.class).listeners()).isEmpty();
    }

    @Test
    void theSlowLogNamesTheCallingLineAndNoValue() {
        unit.sandbox().execute("create alias if not exists nap for 'java.lang.Thread.sleep(long)'");
        for (int threshold : List.of(5, 3_600_000, 0)) {
            try (EntityManager em = unit.otherFactory(Map.of("precept.log.slower-than", threshold))
                    .createEntityManager()) {
                String[] line = new String[1];

                List<String> logged = Warnings.of(() -> {
                    em.createNativeQuery("select nap(?)").setParameter(1, 10L).getResultList();
                    line[0] = previousLine();
                });

                assertThat(logged)
                        .hasSize(threshold == 5 ? 1 : 0)
                        .allSatisfy(message -> assertThat(message)
                                .matches("[\\d.,]+ ms at dev\\.precept\\.jpa\\.monitor\\.ProfileTest\\..*")
                                .endsWith(line[0] + ": select nap(?)"));
            }
        }
        assertThatThrownBy(() -> unit.otherFactory(Map.of("precept.log.slower-than", "1s")))
                .hasMessageContaining("precept.log.slower-than must be a whole number");
    }

    @Test
    void lookingForCallersLeavesNothingThatKeepsADeploymentLoaded() throws Exception {
        WeakReference<ClassLoader> deployment = findCallersInALoaderOfItsOwn();

        for (int i = 0; i < 10 && deployment.get() != null; i++) {
            System.gc();
        }

        assertThat(deployment.get()).isNull();
    }

    private static WeakReference<ClassLoader> findCallersInALoaderOfItsOwn() throws Exception {
        URL[] provider = Stream.of(Callers.class, Counters.class, DatabaseListener.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (var loader = new URLClassLoader(provider, ClassLoader.getPlatformClassLoader())) {
            Method find = loader.loadClass(Callers.class.getName()).getDeclaredMethod("find", int.class);
            find.setAccessible(true);
            assertThat(find.invoke(null, 1).toString()).contains("ProfileTest.java");
            return new WeakReference<>(loader);
        }
    }
}
