package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.testing.NotOn;
import dev.precept.testing.TestDatabase;
import dev.precept.transaction.DeadlockException;
import dev.precept.transaction.Retry;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PessimisticLockException;
import jakarta.persistence.Timeout;
import jakarta.persistence.Version;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A version that notices a lost update, a lock that prevents one, and a second attempt after a deadlock. */
class LockingTest extends Recipe {

    @Entity(name = "Account")
    static class Account {
        @Id
        long id = 1;

        @Version
        int version;

        int balance;
    }

    private int attempts;

    @BeforeEach
    void openAccount() {
        start(Account.class);
        store(new Account());
    }

    @Test
    void aVersionRefusesAChangeToAStaleCopy() {
        Account stale = factory.callInTransaction(em -> em.find(Account.class, 1L));
        factory.runInTransaction(em -> em.find(Account.class, 1L).balance += 10);

        stale.balance += 5;

        assertThatThrownBy(() -> factory.runInTransaction(em -> em.merge(stale)))
                .isInstanceOf(OptimisticLockException.class);
        assertThat(column("select balance from Account")).containsExactly("10");
    }

    @Test
    void aForcedIncrementMarksAnEntityAsChangedThoughItsOwnStateIsNot() {
        factory.runInTransaction(em -> em.find(Account.class, 1L, LockModeType.OPTIMISTIC_FORCE_INCREMENT));

        assertThat(column("select version from Account")).containsExactly("1");
    }

    @Test
    @NotOn(value = TestDatabase.SQLITE, because = "it locks the whole database, not a row")
    void aPessimisticLockKeepsOthersOutUntilTheTransactionEnds() {
        factory.runInTransaction(first -> {
            first.find(Account.class, 1L, LockModeType.PESSIMISTIC_WRITE).balance += 10;

            // Which of the two it is depends on whether the database lets the transaction go on.
            assertThatThrownBy(() -> factory.runInTransaction(
                            second -> second.find(Account.class, 1L, LockModeType.PESSIMISTIC_WRITE, Timeout.ms(0))))
                    .isInstanceOfAny(LockTimeoutException.class, PessimisticLockException.class);
        });

        assertThat(column("select balance from Account")).containsExactly("10");
    }

    @Test
    void aTransactionThatLosesADeadlockIsRunAgain() {
        // begin retry
        Retry.run(5, () -> factory.runInTransaction(em -> deposit(em, 10)));
        // end retry

        assertThat(attempts).isEqualTo(2);
        assertThat(column("select balance from Account")).containsExactly("10");
    }

    private void deposit(EntityManager em, int amount) {
        em.find(Account.class, 1L, LockModeType.PESSIMISTIC_WRITE).balance += amount;
        em.flush();
        if (++attempts == 1) {
            throw new DeadlockException("Stands in for the database's choice of a victim.", null);
        }
    }
}
