package dev.precept.benchmarks;

import dev.precept.benchmarks.measure.Effort;
import dev.precept.benchmarks.setup.Contender;
import dev.precept.benchmarks.setup.Database;
import dev.precept.benchmarks.work.Workload;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** The command line. */
final class Options {

    /** A part of a run. */
    enum Part {
        WORKLOADS,
        START,
        JARS,
        SCALING,
        MASSES,
        SEARCH,
        REPORT
    }

    Set<Part> parts = EnumSet.noneOf(Part.class);
    Set<Workload> workloads = EnumSet.allOf(Workload.class);
    Set<Contender> contenders = EnumSet.allOf(Contender.class);
    Set<Database> databases = EnumSet.allOf(Database.class);
    Effort effort = Effort.FULL;
    boolean keep;
    boolean processorTime;
    boolean recordings;
    boolean help;

    Options(String... arguments) {
        Deque<String> rest = new ArrayDeque<>(List.of(arguments));
        while (!rest.isEmpty()) {
            String argument = rest.pop();
            switch (argument) {
                case "-w", "--workloads" -> workloads = choose(Workload.class, valueOf(argument, rest));
                case "-c", "--contenders" -> contenders = choose(Contender.class, valueOf(argument, rest));
                case "-d", "--databases" -> databases = choose(Database.class, valueOf(argument, rest));
                case "-q", "--quick" -> effort = Effort.QUICK;
                case "--check" -> effort = Effort.CHECK;
                case "-k", "--keep" -> keep = true;
                case "--cpu" -> processorTime = true;
                case "--jfr" -> recordings = true;
                case "-h", "--help" -> help = true;
                default -> parts.addAll(choose(Part.class, argument));
            }
        }
        keep |= parts.contains(Part.REPORT);
        if (parts.isEmpty()) {
            boolean chosen = workloads.size() < Workload.values().length;
            parts = chosen ? EnumSet.of(Part.WORKLOADS) : EnumSet.of(Part.WORKLOADS, Part.START, Part.JARS);
            if (effort == Effort.FULL && !chosen) {
                parts.addAll(List.of(Part.SCALING, Part.MASSES, Part.SEARCH));
            }
        }
    }

    static String usage() {
        return """
                Usage: provider/benchmarks/run [OPTION...] [PART...]

                Parts (default: all; with --quick, the first three; with --workloads, the first):
                  workloads  Time, allocation and statements of each workload, and the heap for each entity
                  start      From the start of a JVM to its first result, with 6 and with 200 entity classes
                  jars       The size of each provider with its required dependencies
                  scaling    Precept and JDBC at ten times the size
                  masses     Ten million rows inserted and streamed in a heap of 64 MB, on PostgreSQL
                  search     A rare word among 100,000 rows, by @Searchable and by LIKE
                  report     Measures nothing, and prints the last figures again

                Options:
                  -q, --quick            One JVM for each contender, and short iterations
                      --check            No warm-up: for results and statements, since the times mean nothing
                  -w, --workloads LIST   %s
                  -c, --contenders LIST  %s
                  -d, --databases LIST   %s
                  -k, --keep             Keep the last figures for what is not measured now
                      --cpu              Show processor time too, which a busy machine disturbs less
                      --jfr              Record each warm workload with the flight recorder, in target/recordings

                PostgreSQL is found by %s, a JDBC URL with user and password:
                  scripts/databases start postgresql && eval "$(scripts/databases env)"
                The benchmark replaces the schemas "benchmark" and "benchmark_0" to "benchmark_9" in that database.
                The tables, the chart and the samples go to provider/benchmarks/target/results.
                """.formatted(
                        names(Workload.class), names(Contender.class), names(Database.class), Database.POSTGRESQL_URL);
    }

    private static String valueOf(String option, Deque<String> rest) {
        if (rest.isEmpty()) {
            throw new IllegalArgumentException(option + " needs a list of names, separated by commas.");
        }
        return rest.pop();
    }

    private static <E extends Enum<E>> Set<E> choose(Class<E> type, String list) {
        Set<E> chosen = EnumSet.noneOf(type);
        for (String name : list.split(",", -1)) {
            chosen.add(Arrays.stream(type.getEnumConstants())
                    .filter(constant -> name(constant).equalsIgnoreCase(name))
                    .findAny()
                    .orElseThrow(() -> new IllegalArgumentException(
                            "'" + name + "' is unknown. Choose from: " + names(type) + ". Try --help.")));
        }
        return chosen;
    }

    private static String names(Class<? extends Enum<?>> type) {
        return Arrays.stream(type.getEnumConstants()).map(Options::name).collect(Collectors.joining(","));
    }

    private static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
