package dev.precept.jpa.monitor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The runs that have something in common, such as their text, in their order. */
record Group<K>(K key, List<Run> runs) {

    /** The groups, in the order of their first runs. */
    static <K> List<Group<K>> by(Function<Run, K> key, List<Run> runs) {
        Map<K, Group<K>> groups = new LinkedHashMap<>();
        for (Run run : runs) {
            groups.computeIfAbsent(key.apply(run), common -> new Group<>(common, new ArrayList<>()))
                    .runs()
                    .add(run);
        }
        return List.copyOf(groups.values());
    }

    Duration duration() {
        return runs.stream().map(Run::duration).reduce(Duration.ZERO, Duration::plus);
    }
}
