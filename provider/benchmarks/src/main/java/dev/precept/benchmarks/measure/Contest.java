package dev.precept.benchmarks.measure;

import com.zaxxer.hikari.HikariDataSource;
import dev.precept.benchmarks.model.Purchase;
import dev.precept.benchmarks.report.Cell;
import dev.precept.benchmarks.report.Metric;
import dev.precept.benchmarks.setup.Contender;
import dev.precept.benchmarks.setup.Database;
import dev.precept.benchmarks.work.JdbcShop;
import dev.precept.benchmarks.work.JpaShop;
import dev.precept.benchmarks.work.Operation;
import dev.precept.benchmarks.work.Shop;
import dev.precept.benchmarks.work.Sizes;
import dev.precept.benchmarks.work.Tables;
import dev.precept.benchmarks.work.Workload;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import jdk.jfr.Configuration;
import jdk.jfr.Recording;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Measures one contender on one database. All workloads share this JVM, as an application's use cases do, so the
 * compiler cannot fit a provider to one of them.
 */
public final class Contest {

    /** The property that names a folder for flight recordings. */
    public static final String RECORDINGS = "benchmarks.recordings";

    /** The part of the time under which the JIT compiler counts as quiet. */
    private static final double QUIET = 0.1;

    private static final int WARM_UP_PART_MILLIS = 400;
    private static final int RECORDING_MILLIS = 4_000;

    private final Contender contender;
    private final Database database;
    private final Sizes sizes;
    private final Effort effort;
    private final CountingPool pool;
    private final Tables tables;
    private final Shop shop;
    private boolean written;

    private Contest(Contender contender, Database database, Sizes sizes, Effort effort, HikariDataSource connections)
            throws SQLException {
        this.contender = contender;
        this.database = database;
        this.sizes = sizes;
        this.effort = effort;
        this.pool = new CountingPool(connections);
        this.tables = new Tables(connections, database, sizes);
        tables.create();
        tables.fill();
        this.shop = contender == Contender.JDBC
                ? new JdbcShop(pool, database)
                : new JpaShop(contender.start("shop", database, pool), contender);
    }

    /** Takes a contender, a database, a scale and an effort, and then {@linkplain Step steps} from its input. */
    public static void main(String[] arguments) throws Exception {
        Contender contender = Contender.valueOf(arguments[0]);
        if (contender.isWoven()
                != Arrays.stream(Purchase.class.getDeclaredFields()).anyMatch(Contest::isAdded)) {
            throw new IllegalStateException("The entity classes are not woven as " + contender.title() + " expects.");
        }
        Database database = Database.valueOf(arguments[1]);
        try (HikariDataSource connections = database.pool();
                BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
            Sizes sizes = new Sizes(Integer.parseInt(arguments[2]));
            Contest contest = new Contest(contender, database, sizes, Effort.valueOf(arguments[3]), connections);
            System.out.println(Step.DONE);
            for (String line = input.readLine(); line != null; line = input.readLine()) {
                String[] words = line.split(" ", -1);
                contest.perform(Step.valueOf(words[0]), words[1]);
                System.out.println(Step.DONE);
            }
        }
    }

    private static boolean isAdded(Field field) {
        return field.isSynthetic() || field.getName().startsWith("_persistence");
    }

    private void perform(Step step, String workload) throws Exception {
        switch (step) {
            case WARM_UP -> warmUp(Workload.valueOf(workload));
            case TURN -> takeTurn(Workload.valueOf(workload));
            case SUM_UP -> sumUp(Workload.valueOf(workload));
            case WEIGH_HEAP -> weighHeap();
            case BEGIN_CHECKS -> beginChecks();
            case CHECK -> check(Workload.valueOf(workload));
        }
    }

    private void warmUp(Workload workload) throws RunnerException {
        written |= workload.writes();
        Trial.begin(workload, shop, sizes, tables);
        Stopwatch whole = new Stopwatch();
        int quietParts = 0;
        // One quiet part may be a lull in a long compilation, whose time is counted only at its end.
        while (whole.millis() < (quietParts >= 2 ? effort.leastWarmUpMillis : effort.mostWarmUpMillis)) {
            Stopwatch part = new Stopwatch();
            iterate(workload, WARM_UP_PART_MILLIS);
            quietParts = part.compiling() < QUIET ? quietParts + 1 : 0;
        }
        Trial.begin(workload, shop, sizes, tables);
    }

    private void takeTurn(Workload workload) throws RunnerException {
        Stopwatch watch = new Stopwatch();
        cell(workload.name()).print(Metric.NANOS, 1e9 / iterate(workload, effort.iterationMillis));
        cell(workload.name()).print(Metric.COMPILING, watch.compiling());
    }

    private void sumUp(Workload workload) throws Exception {
        Trial trial = Trial.current();
        cell(workload.name()).print(Metric.BYTES, trial.bytes.doubleValue() / trial.runs.sum());
        cell(workload.name()).print(Metric.CPU_NANOS, trial.processorNanos.doubleValue() / trial.runs.sum());
        String folder = System.getProperty(RECORDINGS);
        if (folder != null && sizes.scale() == 1) {
            try (Recording recording = new Recording(Configuration.getConfiguration("profile"))) {
                recording.enable("jdk.ExecutionSample").with("period", "1 ms");
                recording.start();
                iterate(workload, RECORDING_MILLIS);
                recording.dump(Path.of(folder, contender + "-" + database + "-" + workload + ".jfr"));
            }
        }
        if (workload.needsReset()) {
            tables.removeAdditions();
        }
    }

    /** Has JMH take the throughput, in runs a second, of all the workload's threads together. */
    private static double iterate(Workload workload, int millis) throws RunnerException {
        OptionsBuilder options = new OptionsBuilder();
        options.include(workload.needsReset() ? "afterReset" : "repeated")
                .mode(Mode.Throughput)
                .forks(0)
                .threads(workload.threads())
                .warmupIterations(0)
                .measurementIterations(1)
                .measurementTime(TimeValue.milliseconds(millis))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        return new Runner(options.build()).runSingle().getPrimaryResult().getScore();
    }

    private void beginChecks() throws SQLException {
        if (written) {
            tables.fill();
        }
        pool.startCounting();
    }

    private void weighHeap() throws SQLException {
        long before = liveBytes();
        Shop.Holding holding = shop.hold();
        long after = liveBytes();
        holding.close();
        cell(Cell.HEAP).print(Metric.BYTES, (double) (after - before) / sizes.purchases());
    }

    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private void check(Workload workload) throws SQLException {
        if (workload.needsReset()) {
            tables.reset(workload);
        }
        try (Operation operation = new Operation(workload, shop, sizes, 0)) {
            pool.takeCount();
            List<?> results = operation.run();
            cell(workload.name()).print(Metric.STATEMENTS, pool.takeCount());
            cell(workload.name()).print(Metric.DIGEST, operation.digest(results, tables));
        }
        if (workload.needsReset()) {
            tables.removeAdditions();
        }
    }

    private Cell cell(String subject) {
        return new Cell(subject, sizes.scale(), database, contender);
    }

    /** Tells how much time has passed, and how much of it the JIT compiler has used. */
    private static final class Stopwatch {

        private final long started = System.nanoTime();
        private final long compiled = compilerMillis();

        double millis() {
            return (System.nanoTime() - started) / 1e6;
        }

        double compiling() {
            return (compilerMillis() - compiled) / millis();
        }

        private static long compilerMillis() {
            return ManagementFactory.getCompilationMXBean().getTotalCompilationTime();
        }
    }
}
