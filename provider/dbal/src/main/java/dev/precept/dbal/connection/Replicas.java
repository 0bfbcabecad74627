package dev.precept.dbal.connection;

import dev.precept.dbal.spi.ConnectionRules;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The copies of a database that serve its read-only transactions, in turn. Threads may share it. */
public final class Replicas {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    /**
     * When a replica is passed over.
     *
     * @param readYourWrites whether it must show all that was committed before the transaction
     * @param maxWaitMillis how long it then gets to catch up
     * @param retryAfterMillis how long one that has failed is left alone
     */
    public record Policy(boolean readYourWrites, int maxWaitMillis, int retryAfterMillis) {}

    /** A connection, and the source that takes it back. */
    record Loan(Connection connection, ConnectionSource source) {}

    private static final class Health {
        final AtomicLong retryAt = new AtomicLong();
        volatile boolean down;

        /** A position that it did not reach in time. Nobody waits for it again until it is past that. */
        volatile @Nullable String missed;
    }

    private record Member(String name, ConnectionSource source, Health health) {}

    private final List<Member> members = new ArrayList<>();
    private final Policy policy;
    private final AtomicInteger turn = new AtomicInteger();

    /** Takes the replicas by their names. */
    public Replicas(Map<String, ? extends ConnectionSource> sources, Policy policy) {
        this.policy = policy;
        sources.forEach((name, source) -> members.add(new Member(name, source, new Health())));
    }

    /** The same replicas, with connections that pass through another source, such as a {@link SchemaSwitch}. */
    public Replicas through(UnaryOperator<ConnectionSource> wrapper) {
        Replicas wrapped = new Replicas(Map.of(), policy);
        members.forEach(each -> wrapped.members.add(new Member(each.name, wrapper.apply(each.source), each.health)));
        return wrapped;
    }

    /** Returns a connection to a replica that works and is far enough, or null if the primary must serve. */
    @Nullable
    Loan open(ConnectionSource primary, ConnectionRules rules) throws SQLException {
        int first = turn.getAndIncrement();
        String wanted = null;
        long deadline = 0;
        for (int i = 0; i < members.size(); i++) {
            Member member = members.get(Math.floorMod(first + i, members.size()));
            if (!isWorthTrying(member.health)) {
                continue;
            }
            if (policy.readYourWrites && wanted == null) {
                wanted = positionOf(primary, rules);
                deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(policy.maxWaitMillis);
            }
            Connection connection = null;
            try {
                connection = member.source.open();
                if (wanted == null && !ConnectionFailures.answers(connection)) {
                    throw new SQLException("Its connection is broken.");
                }
                boolean serves = wanted == null || catchesUp(connection, rules, member.health, wanted, deadline);
                member.health.down = false;
                if (serves) {
                    return new Loan(connection, member.source);
                }
                member.source.release(connection);
            } catch (SQLException | RuntimeException e) {
                failed(member, connection, e);
            }
        }
        return null;
    }

    /** One caller tries a replica that was down, since that may take long. The others go on without it. */
    private boolean isWorthTrying(Health health) {
        if (!health.down) {
            return true;
        }
        long due = health.retryAt.get();
        return System.nanoTime() - due >= 0 && health.retryAt.compareAndSet(due, nextRetry());
    }

    private long nextRetry() {
        return System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(policy.retryAfterMillis);
    }

    private static String positionOf(ConnectionSource primary, ConnectionRules rules) throws SQLException {
        Connection connection = primary.open();
        try {
            return ended(connection, rules.committedPosition(connection));
        } finally {
            primary.release(connection);
        }
    }

    private static boolean catchesUp(
            Connection connection, ConnectionRules rules, Health health, String wanted, long deadline)
            throws SQLException {
        while (!ended(connection, rules.hasReplayed(connection, wanted))) {
            String missed = health.missed;
            if (Thread.currentThread().isInterrupted()
                    || (missed != null && !ended(connection, rules.hasReplayed(connection, missed)))) {
                return false;
            } else if (System.nanoTime() - deadline >= 0) {
                health.missed = wanted;
                return false;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        health.missed = null;
        return true;
    }

    /** A question must not begin the transaction, whose snapshot would then be older than the answer. */
    private static <T> T ended(Connection connection, T answer) throws SQLException {
        if (!connection.getAutoCommit()) {
            connection.rollback();
        }
        return answer;
    }

    private void failed(Member member, @Nullable Connection connection, Exception fault) {
        if (connection != null) {
            try {
                // Underneath the pool, which would lend it again.
                connection.unwrap(Connection.class).close();
            } catch (SQLException e) {
                fault.addSuppressed(e);
            }
            try {
                member.source.release(connection);
            } catch (SQLException e) {
                fault.addSuppressed(e);
            }
        }
        member.health.retryAt.set(nextRetry());
        if (!member.health.down) {
            member.health.down = true;
            Database.warn(
                    "The replica '" + member.name
                            + "' cannot be used. Other replicas or the primary serve in its place.",
                    fault instanceof SQLException refusal ? ConnectionFailures.of(refusal, null) : fault);
        }
    }
}
