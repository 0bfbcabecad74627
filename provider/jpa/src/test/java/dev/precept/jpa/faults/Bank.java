package dev.precept.jpa.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.jpa.fixture.Threads;
import dev.precept.testing.DiffAfterCreate;
import dev.precept.transaction.Retry;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.ValidationMode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** An application that moves money in 16 threads, on the provider's own pool. It also runs as a process of its own. */
final class Bank implements AutoCloseable {
    static final int THREADS = 16;

    private static final int WALLETS = 20;
    private static final int OPENING_BALANCE = 1000;

    private final EntityManagerFactory factory;

    /** What the application was told about a transfer. */
    enum Outcome {
        COMMITTED,
        FAILED,
        UNKNOWN
    }

    /** Is told of each transfer, in the thread that made it. */
    interface Listener {
        void ended(int thread, String transfer, Outcome outcome);
    }

    @Entity(name = "Wallet")
    static class Wallet {
        @Id
        int id;

        int balance = OPENING_BALANCE;
    }

    @Entity(name = "Transfer")
    static class Transfer {
        @Id
        @GeneratedValue
        Long id;

        String receipt;
        int payer;
        int payee;
        int amount;
    }

    Bank(String url) {
        factory = new PersistenceConfiguration("bank")
                .managedClass(Wallet.class)
                .managedClass(Transfer.class)
                .validationMode(ValidationMode.NONE)
                .property(PersistenceConfiguration.JDBC_URL, url)
                .createEntityManagerFactory();
    }

    /** Takes a URL from its input, and prints each commit. It ends with its input, so that it cannot outlive a test. */
    public static void main(String[] arguments) throws IOException {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        Bank bank = new Bank(input.readLine());
        Threads.start(() ->
                bank.work(() -> true, (thread, transfer, outcome) -> System.out.println(transfer + " " + outcome)));
        input.readLine();
        System.exit(1);
    }

    void openWallets() {
        factory.getSchemaManager().create(false);
        DiffAfterCreate.assertEmpty(factory);
        factory.runInTransaction(em -> IntStream.range(0, WALLETS).forEach(id -> {
            Wallet wallet = new Wallet();
            wallet.id = id;
            em.persist(wallet);
        }));
    }

    void work(BooleanSupplier goOn, Listener listener) {
        Threads.together(THREADS, thread -> {
            while (goOn.getAsBoolean()) {
                String receipt = UUID.randomUUID().toString();
                listener.ended(thread, receipt, attempt(receipt));
            }
        });
    }

    private Outcome attempt(String receipt) {
        try {
            Retry.run(5, () -> factory.runInTransaction(em -> transfer(em, receipt)));
            return Outcome.COMMITTED;
        } catch (PersistenceException e) {
            LockSupport.parkNanos(20_000_000);
            return e.getMessage().contains("unknown whether") && !(e instanceof RollbackException)
                    ? Outcome.UNKNOWN
                    : Outcome.FAILED;
        }
    }

    /** The money leaves in one flush and arrives in another, so that there is a moment at which to lose it. */
    private static void transfer(EntityManager em, String receipt) {
        Random random = ThreadLocalRandom.current();
        Transfer transfer = new Transfer();
        transfer.receipt = receipt;
        transfer.payer = random.nextInt(WALLETS - 1);
        transfer.payee = random.nextInt(transfer.payer + 1, WALLETS);
        transfer.amount = random.nextInt(-50, 50);
        em.find(Wallet.class, transfer.payer, LockModeType.PESSIMISTIC_WRITE).balance -= transfer.amount;
        em.flush();
        em.find(Wallet.class, transfer.payee, LockModeType.PESSIMISTIC_WRITE).balance += transfer.amount;
        em.persist(transfer);
    }

    /** Checks that the sum holds, that each balance follows from the transfers, and that nobody was told a lie. */
    void audit(Map<String, Outcome> told) {
        try (EntityManager em = factory.createEntityManager()) {
            assertThat(em.createQuery("select sum(w.balance) from Wallet w").getSingleResult())
                    .isEqualTo((long) WALLETS * OPENING_BALANCE);
            assertThat(em.createQuery("""
                    select w.balance
                        + (select coalesce(sum(t.amount), 0) from Transfer t where t.payer = w.id)
                        - (select coalesce(sum(t.amount), 0) from Transfer t where t.payee = w.id)
                    from Wallet w""", Long.class).getResultList())
                    .hasSize(WALLETS)
                    .containsOnly((long) OPENING_BALANCE);
            List<String> stored = em.createQuery("select t.receipt from Transfer t", String.class)
                    .getResultList();
            assertThat(stored).doesNotHaveDuplicates().noneMatch(receipt -> told.get(receipt) == Outcome.FAILED);
            assertThat(stored)
                    .containsAll(told.keySet().stream()
                            .filter(receipt -> told.get(receipt) == Outcome.COMMITTED)
                            .toList());
        }
    }

    @Override
    public void close() {
        factory.close();
    }
}
