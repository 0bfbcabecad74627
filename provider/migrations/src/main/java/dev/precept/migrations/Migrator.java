package dev.precept.migrations;

import dev.precept.dbal.SqlSession;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.migrations.MigrationStatus.State;
import dev.precept.migrations.layout.Layout;
import dev.precept.migrations.layout.Version;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs migrations on a database, and keeps their history there. Whatever changes anything first takes a lock in that
 * database, so any number of processes may call it at once. One migrator belongs to one thread, as its session does.
 *
 * <pre>{@code
 * try (SqlSession session = SqlSession.open(dataSource)) {
 *     Migrator.of(session).locations("db/migrations").migrate();
 * }
 * }</pre>
 */
public final class Migrator {
    private final SqlSession session;
    private Layout layout = Layout.DEFAULT;
    private ClassLoader loader =
            Objects.requireNonNullElse(Thread.currentThread().getContextClassLoader(), Migrator.class.getClassLoader());
    private MigrationFactory factory = ClassSource::construct;
    private MigrationListener listener = new Log();
    private Duration lockTimeout = Duration.ofMinutes(10);
    private @Nullable Consumer<String> dryRun;

    private Migrator(SqlSession session) {
        this.session = session;
    }

    /** Starts with the defaults. The session stays the caller's to close, and must be in no transaction. */
    public static Migrator of(SqlSession session) {
        return new Migrator(session);
    }

    /**
     * Sets the folders that are searched, with those below them: on the class path, or in the file system after
     * {@code file:}. {@code {product}} stands for the product's name in lower case. The default is {@code db/migrations}.
     */
    public Migrator locations(String... locations) {
        layout = new Layout(List.of(locations), layout.table());
        return this;
    }

    /** Names the history table, with or without a schema. The default is {@code precept_migrations}. */
    public Migrator table(String table) {
        layout = new Layout(layout.locations(), table);
        return this;
    }

    /** Sets the class path of the locations. The default is the thread's. */
    public Migrator classLoader(ClassLoader classLoader) {
        loader = classLoader;
        return this;
    }

    /** Sets what makes the objects of classes. The default calls the constructor without parameters. */
    public Migrator factory(MigrationFactory migrationFactory) {
        factory = migrationFactory;
        return this;
    }

    /** Sets who hears the messages. The default is the log {@code dev.precept.migrations}. */
    public Migrator listener(MigrationListener migrationListener) {
        listener = migrationListener;
        return this;
    }

    /** Sets how long to wait while another process migrates. The default is ten minutes. */
    public Migrator lockTimeout(Duration timeout) {
        lockTimeout = timeout;
        return this;
    }

    /**
     * Takes what a unit's properties say: {@code precept.migrations.locations}, {@code .table}, {@code .lock-timeout}
     * and {@code .factory}. A factory's class is looked up in the class loader that is set by then.
     */
    public Migrator properties(Map<String, ?> properties) {
        layout = layout.under(properties);
        lockTimeout = UnitProperties.lockTimeout(properties, lockTimeout);
        factory = UnitProperties.factory(properties, loader, factory);
        return this;
    }

    /**
     * Makes later calls change nothing, and give their SQL to a consumer instead. Each piece is a comment or a whole
     * statement. Together they are a script that also keeps the history.
     */
    public Migrator dryRun(Consumer<String> script) {
        dryRun = script;
        return this;
    }

    /** Returns how each migration stands, in the order of the versions. It changes nothing. */
    public List<MigrationStatus> status() {
        return new Standing(sources(), new History(session, layout.table(), null).read()).status();
    }

    /** Applies all pending migrations, and returns their versions. */
    public List<String> migrate() {
        return migrate("latest");
    }

    /**
     * Goes up or down to a target, and returns the versions that ran. Nothing runs while one is edited or incomplete.
     *
     * @param target a version, {@code latest}, {@code next} for one up, {@code prev} for one down, or {@code first} for
     *     the state before the first migration
     */
    public List<String> migrate(String target) {
        return run(standing -> {
            if (standing.sources().isEmpty()) {
                throw new MigrationException("There are no migrations in " + String.join(" or ", locations())
                        + ". Check the class path, or set " + Layout.LOCATIONS + ".");
            }
            refuseProblems(standing.problems());
            return standing.stepsTo(target);
        });
    }

    /** Runs one migration, whatever the others' states. */
    public void execute(String version, Direction direction) {
        run(standing -> List.of(standing.step(standing.known(version), direction, null)));
    }

    /** Runs the rest of an incomplete migration, from the statement of this number, counted from 1. */
    public void resume(String version, Direction direction, int statement) {
        if (statement < 1) {
            throw new IllegalArgumentException("Statements are counted from 1.");
        }
        run(standing -> List.of(standing.step(standing.known(version), direction, statement)));
    }

    /** Records migrations as applied, as they are now, without running them. */
    public void markApplied(List<String> versions) {
        mark(versions, (standing, version) -> {
            Source source = standing.source(version);
            HistoryRow row = standing.rows().get(version);
            return row != null && !row.isIncomplete()
                    ? row.withChecksum(source.checksum())
                    : HistoryRow.starting(source, source.description(), HistoryRow.APPLIED);
        });
    }

    /** Takes migrations out of the history, without undoing them. */
    public void markPending(List<String> versions) {
        mark(versions, (standing, version) -> null);
    }

    private void mark(List<String> versions, BiFunction<Standing, Version, @Nullable HistoryRow> wanted) {
        DryRunScript script = dryRun == null ? null : new DryRunScript(dryRun);
        change(script, (standing, history) -> {
            List<Version> known =
                    versions.stream().map(standing::known).distinct().toList();
            history.createIfMissing();
            session.runInTransaction(() -> known.forEach(
                    version -> history.replace(standing.rows().get(version), wanted.apply(standing, version))));
            return versions;
        });
    }

    private List<String> run(Function<Standing, List<Step>> plan) {
        DryRunScript script = dryRun == null ? null : new DryRunScript(dryRun);
        return change(script, (standing, history) -> {
            List<Step> steps = plan.apply(standing);
            List<StepRunner> runners = steps.stream()
                    .map(step -> new StepRunner(session, history, listener, script, step))
                    .toList();
            if (!runners.isEmpty()) {
                history.createIfMissing();
            }
            for (int i = 0; i < runners.size(); i++) {
                listener.progress("Migrating", i, runners.size());
                runners.get(i).run();
            }
            listener.progress("Migrating", runners.size(), runners.size());
            return steps.stream()
                    .map(step -> step.source().version().toString())
                    .toList();
        });
    }

    /** The history is read once the lock is held, so that it shows what the process before this one did. */
    private List<String> change(@Nullable DryRunScript script, BiFunction<Standing, History, List<String>> work) {
        NavigableMap<Version, Source> sources = sources();
        Supplier<List<String>> whole = () -> {
            History history = new History(session, layout.table(), script);
            return work.apply(new Standing(sources, history.read()), history);
        };
        String lock = "precept.migrations "
                + QualifiedName.parse(layout.table()).name().key();
        return script == null ? session.callWithLock(lock, lockTimeout, whole) : whole.get();
    }

    /** One that is missing only warns: an older node meets such migrations whenever a newer one has started. */
    private void refuseProblems(List<MigrationStatus> problems) {
        StringJoiner refusal = new StringJoiner("\n");
        for (MigrationStatus status : problems) {
            String problem = Objects.requireNonNull(status.problem());
            if (status.state() == State.MISSING) {
                listener.warning(problem);
            } else {
                refusal.add(problem);
            }
        }
        if (refusal.length() > 0) {
            throw new MigrationException(refusal.toString());
        }
    }

    private NavigableMap<Version, Source> sources() {
        return new Discovery(session, loader, factory).read(locations());
    }

    private List<String> locations() {
        return layout.locationsFor(session::product);
    }

    private static final class Log implements MigrationListener {
        private final System.Logger log = System.getLogger("dev.precept.migrations");

        @Override
        public void message(String text) {
            log.log(System.Logger.Level.INFO, text);
        }

        @Override
        public void warning(String text) {
            log.log(System.Logger.Level.WARNING, text);
        }
    }
}
