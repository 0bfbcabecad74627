package dev.precept.dbal.schema;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Reads names that were written by hand, and lists them in messages. */
final class Names {

    private Names() {}

    static List<Name> of(String... written) {
        return Arrays.stream(written).map(Name::parse).toList();
    }

    static String list(List<Name> names) {
        return names.stream().map(Name::toString).collect(Collectors.joining(", ", "(", ")"));
    }
}
