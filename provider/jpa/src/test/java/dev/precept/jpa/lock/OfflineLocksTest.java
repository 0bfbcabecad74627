package dev.precept.jpa.lock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.precept.Precept;
import dev.precept.connection.Tenant;
import dev.precept.extension.Extension;
import dev.precept.jpa.fixture.TestUnit;
import dev.precept.lock.OfflineLock;
import dev.precept.lock.OfflineLockException;
import dev.precept.lock.OfflineLocks;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Locks in a table, on the database's clock. */
@OnEveryDatabase
class OfflineLocksTest {
    private static final Duration HOUR = Duration.ofHours(1);

    @RegisterExtension
    static final TestUnit unit =
            TestUnit.of(Paper.class, Letter.class).with("precept.offline-locks.table", "precept_locks");

    @Entity(name = "Paper")
    static class Paper {
        @Id
        long id;
    }

    @Entity(name = "Letter")
    static class Letter extends Paper {}

    private OfflineLocks locks;

    @BeforeEach
    void open() {
        locks = Precept.of(unit.factory()).offlineLocks();
    }

    private void letExpire(String resource) {
        unit.sandbox()
                .execute("update precept_locks set expires_at = acquired_at where resource_name = '" + resource + "'");
    }

    @Test
    void aLockKeepsOthersOutUntilItIsReleased() {
        OfflineLock lock = locks.acquire("report", "ada", HOUR);

        assertThat(Duration.between(lock.acquired(), lock.expires())).isEqualTo(HOUR);
        assertThat(lock.acquired()).isCloseTo(Instant.now(), within(10, ChronoUnit.MINUTES));
        assertThat(locks.holder("report")).contains(lock);
        assertThatThrownBy(() -> locks.acquire("report", "bob", HOUR))
                .hasMessage("'report' is locked by 'ada' until " + lock.expires() + ".")
                .isInstanceOfSatisfying(
                        OfflineLockException.class, e -> assertThat(e.holder()).contains(lock));
        assertThatThrownBy(() -> locks.renew("report", "bob", HOUR)).isInstanceOf(OfflineLockException.class);
        assertThat(locks.release("report", "bob")).isFalse();
        assertThat(locks.release("report", "ada")).isTrue();
        assertThat(locks.holder("report")).isEmpty();
        assertThat(locks.acquire("report", "bob", HOUR).owner()).isEqualTo("bob");
    }

    @Test
    void itsOwnerRenewsItByEitherCall() {
        OfflineLock first = locks.acquire("report", "ada", HOUR);
        OfflineLock longer = locks.renew("report", "ada", HOUR.multipliedBy(2));
        OfflineLock longest = locks.acquire("report", "ada", Duration.ofDays(36_525));

        assertThat(List.of(first.expires(), longer.expires(), longest.expires()))
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(longest.acquired()).isEqualTo(first.acquired());
        assertThat(locks.holder("report")).contains(longest);
    }

    @Test
    void anExpiredLockIsFreeAndItsOwnerIsTold() {
        List.of("a", "b", "c", "d").forEach(resource -> locks.acquire(resource, "ada", HOUR));
        List.of("a", "b", "c").forEach(this::letExpire);

        assertThat(locks.holder("a")).isEmpty();
        assertThatThrownBy(() -> locks.renew("a", "ada", HOUR))
                .hasMessageContaining("has expired")
                .isInstanceOfSatisfying(
                        OfflineLockException.class, e -> assertThat(e.holder()).isEmpty());
        OfflineLock taken = locks.acquire("a", "bob", HOUR);
        assertThat(locks.release("a", "ada")).isFalse();
        assertThat(locks.release("b", "ada")).isFalse();
        assertThat(locks.purge()).isOne();
        assertThat(unit.sandbox().column("select resource_name from precept_locks order by 1"))
                .containsExactly("a", "d");
        assertThat(locks.holder("a")).contains(taken);
    }

    @Test
    void namesAreComparedExactlyWhateverTheCollation() {
        List<String> names = List.of("ada", "Ada", "ada ", "adá", "'; --?", "猫🐈", "x".repeat(255));
        names.forEach(name -> locks.acquire(name, name, HOUR));
        locks.acquire("second", "ada", HOUR);

        assertThatThrownBy(() -> locks.acquire("ada", "Ada", HOUR)).isInstanceOf(OfflineLockException.class);
        assertThat(locks.releaseAll("ada")).isEqualTo(2);
        assertThat(names.stream().flatMap(name -> locks.holder(name).stream()).map(OfflineLock::owner))
                .isEqualTo(names.subList(1, names.size()));
    }

    @Test
    void theTableHasTheFormatThatTheManualStates() {
        locks.acquire("abc", "ada", HOUR);

        assertThat(unit.sandbox()
                        .value("select lock_key from precept_locks where resource_name = 'abc' and owner_name = 'ada'"
                                + " and acquired_at < expires_at and token like '" + "_".repeat(36) + "'"))
                .isEqualTo("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
        assertThat(locks.resourceOf(Letter.class, 12L)).isEqualTo("Paper#12");
        assertThatCode(unit.factory().getSchemaManager()::validate).doesNotThrowAnyException();
    }

    @Test
    void aLockOutlivesTheRollbackOfTheTransactionThatTookIt() {
        EntityManager em = unit.entityManager();
        em.getTransaction().begin();
        locks.acquire("report", "ada", HOUR);
        em.persist(new Paper());
        em.flush();
        em.getTransaction().rollback();

        assertThat(locks.holder("report")).isPresent();
    }

    @Test
    void racingFactoriesHaveOneWinnerForAFreeLockAndForAnExpiredOne() throws Exception {
        List<OfflineLocks> rivals =
                List.of(locks, Precept.of(unit.otherFactory(Map.of())).offlineLocks());
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            for (int round = 0; round < 12; round++) {
                CyclicBarrier start = new CyclicBarrier(4);
                List<Callable<String>> attempts = new ArrayList<>();
                for (int i = 0; i < 4; i++) {
                    OfflineLocks rival = rivals.get(i % 2);
                    String owner = "owner" + i;
                    attempts.add(() -> {
                        start.await();
                        try {
                            return rival.acquire("prize", owner, HOUR).owner();
                        } catch (OfflineLockException e) {
                            return null;
                        }
                    });
                }
                List<String> winners = new ArrayList<>();
                for (Future<String> attempt : threads.invokeAll(attempts)) {
                    Optional.ofNullable(attempt.get()).ifPresent(winners::add);
                }

                assertThat(winners)
                        .containsExactly(locks.holder("prize").orElseThrow().owner());
                if (round % 2 == 0) {
                    letExpire("prize");
                } else {
                    locks.release("prize", winners.get(0));
                }
            }
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    @NotOn(value = TestDatabase.H2, because = "an embedded database belongs to one process")
    @Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void soHaveRacingProcesses(@TempDir Path folder) throws IOException {
        Path errors = folder.resolve("errors");
        List<Process> rivals = new ArrayList<>();
        try {
            for (String owner : List.of("ada", "bob")) {
                rivals.add(new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-XX:TieredStopAtLevel=1",
                                "-cp",
                                System.getProperty("java.class.path"),
                                Rival.class.getName(),
                                owner)
                        .redirectError(Redirect.appendTo(errors.toFile()))
                        .start());
            }
            tell(rivals, unit.sandbox().url());
            for (int round = 0; round < 60; round++) {
                String resource = "prize" + round / 2;
                tell(rivals, resource);
                List<String> answers = new ArrayList<>();
                for (Process rival : rivals) {
                    answers.add(rival.inputReader(UTF_8).readLine());
                }

                String holder = locks.holder(resource).map(OfflineLock::owner).orElse("nobody");
                assertThat(answers)
                        .as(Files.readString(errors))
                        .containsExactlyInAnyOrder("won " + holder, "lost to " + holder);
                letExpire(resource);
            }
        } finally {
            rivals.forEach(rival -> rival.destroyForcibly().onExit().join());
        }
    }

    private static void tell(List<Process> rivals, String line) throws IOException {
        for (Process rival : rivals) {
            rival.outputWriter(UTF_8).append(line).append('\n').flush();
        }
    }

    @Test
    @OnlyOn(TestDatabase.H2)
    void eachTenantHasLocksOfItsOwn(@TempDir Path folder) {
        AtomicReference<Tenant> tenant = new AtomicReference<>(Tenant.atUrl("h2:" + folder.resolve("a")));
        Extension tenants = setup -> setup.resolveTenants(given -> tenant.get());
        EntityManagerFactory factory = unit.otherFactory(Map.of("precept.extensions", tenants));
        factory.getSchemaManager().create(false);
        OfflineLocks shared = Precept.of(factory).offlineLocks();

        shared.acquire("report", "ada", HOUR);
        tenant.set(Tenant.NONE);

        assertThat(shared.acquire("report", "bob", HOUR).owner()).isEqualTo("bob");
        factory.close();
    }

    @Test
    void refusesWhatCannotBeStoredOrHasNoTable() {
        for (String name : Arrays.asList(null, "", "x".repeat(256), "a\0", "\uD83D")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> locks.acquire(name, "ada", HOUR))
                    .withMessageContaining("resource");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> locks.acquire("a", name, HOUR))
                    .withMessageContaining("owner");
        }
        for (Duration duration : List.of(Duration.ZERO, HOUR.negated(), ChronoUnit.FOREVER.getDuration())) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> locks.acquire("a", "ada", duration))
                    .withMessageContaining("A lock lasts");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> locks.resourceOf(Paper.class, "12"))
                .withMessageContaining("java.lang.Long");
        assertThatThrownBy(() -> inTable("").purge()).hasMessageContaining("Set precept.offline-locks.table");
        assertThatThrownBy(() -> inTable("Paper")).hasMessageContaining("a table of the mapping");
        assertThatThrownBy(() -> inTable("absent").holder("a"))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("offline locks in absent");
    }

    private static OfflineLocks inTable(String name) {
        return Precept.of(unit.otherFactory(Map.of("precept.offline-locks.table", name)))
                .offlineLocks();
    }
}
