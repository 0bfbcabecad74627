package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.Precept;
import dev.precept.query.CollectionQuery;
import dev.precept.samples.AccountBalanceTest_.Account_;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An account's balance as an aggregate field: right under concurrent bookings, which never load the entries. */
class AccountBalanceTest extends Recipe {

    @Entity(name = "Account")
    static class Account {
        @Id
        long id = 1;

        @Version
        int version;

        long balance;

        @OneToMany(mappedBy = "account", cascade = CascadeType.PERSIST)
        @OrderBy("id desc")
        List<Booking> bookings = new ArrayList<>();

        void book(long amount) {
            if (balance + amount < 0) {
                throw new IllegalStateException("The account would be overdrawn.");
            }
            Booking booking = new Booking();
            booking.account = this;
            booking.amount = amount;
            bookings.add(booking);
            balance += amount;
        }
    }

    @Entity(name = "Booking")
    static class Booking {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        long amount;

        @ManyToOne(fetch = FetchType.LAZY)
        Account account;
    }

    @BeforeEach
    void open() {
        start(Account.class, Booking.class);
        Account account = new Account();
        account.book(100);
        store(account);
    }

    private void assertBalance(String expected) {
        assertThat(column("select balance from Account")).containsExactly(expected);
        assertThat(column("select sum(amount) from Booking")).containsExactly(expected);
    }

    @Test
    void bookingAndPagingLeaveTheCollectionUnloaded() {
        factory.runInTransaction(em -> {
            Account account = em.find(Account.class, 1L);
            account.book(-30);
            // begin ask
            CollectionQuery<Booking> bookings = Precept.of(em).collection(account, Account_.bookings);
            long size = bookings.size();
            List<Booking> latest = bookings.slice(0, 1);
            // end ask

            assertThat(size).isEqualTo(2);
            assertThat(latest).extracting(booking -> booking.amount).containsExactly(-30L);
            assertThat(factory.getPersistenceUnitUtil().isLoaded(account, "bookings"))
                    .isFalse();
        });
        assertBalance("70");
    }

    @Test
    void optimisticallyTheSecondOfTwoWithdrawalsFails() {
        try (EntityManager slow = factory.createEntityManager()) {
            Account stale = slow.find(Account.class, 1L);
            factory.runInTransaction(em -> em.find(Account.class, 1L).book(-80));

            slow.getTransaction().begin();
            stale.book(-80);
            assertThatThrownBy(slow.getTransaction()::commit).hasCauseInstanceOf(OptimisticLockException.class);
        }
        assertBalance("20");
    }

    @Test
    void pessimisticallyWithdrawalsTakeTurns() throws InterruptedException {
        Callable<Object> withdrawal = Executors.callable(() -> factory.runInTransaction(em -> {
            Account account = em.find(Account.class, 1L, LockModeType.PESSIMISTIC_WRITE);
            if (account.balance >= 30) {
                account.book(-30);
            }
        }));
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            assertThat(threads.invokeAll(Collections.nCopies(4, withdrawal))).allSatisfy(Future::get);
        } finally {
            threads.shutdown();
        }
        assertBalance("10");
    }
}
