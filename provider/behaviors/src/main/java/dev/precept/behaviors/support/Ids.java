package dev.precept.behaviors.support;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The ids of an entity as values to compare and to bind: the basic value, or a list of them if there are several. Bytes
 * are wrapped, since an array equals only itself.
 *
 * @param leaves the parts of an id
 * @param paths the name of each in JPQL
 */
public record Ids(List<Leaf> leaves, List<String> paths) {
    public Ids(List<Leaf> leaves) {
        this(leaves, leaves.stream().map(Leaf::path).toList());
    }

    /** The same ids, as another entity holds them. */
    public Ids named(Function<Leaf, String> path) {
        return new Ids(leaves, leaves.stream().map(path).toList());
    }

    public int width() {
        return paths.size();
    }

    /** Whether its one part is the id that the EntityManager takes. */
    public boolean isBasic() {
        return width() == 1 && leaves.get(0).steps().size() == 1;
    }

    /** That of an entity; null if it has none yet. */
    public @Nullable Object of(Object entity) {
        return join(Leaf.values(leaves, entity));
    }

    /** The one that starts at a place in a row; null if a part is. */
    public @Nullable Object in(@Nullable Object[] row, int first) {
        return join(Arrays.asList(row).subList(first, first + width()));
    }

    private static @Nullable Object join(List<@Nullable Object> parts) {
        if (parts.contains(null)) {
            return null;
        }
        return parts.size() == 1
                ? wrap(parts.get(0))
                : parts.stream().map(Ids::wrap).toList();
    }

    private static Object wrap(@Nullable Object part) {
        return part instanceof byte[] bytes ? new Bytes(HexFormat.of().formatHex(bytes)) : requireNonNull(part);
    }

    private static Object unwrap(Object part) {
        return part instanceof Bytes bytes ? HexFormat.of().parseHex(bytes.hex()) : part;
    }

    private record Bytes(String hex) {
        @Override
        public String toString() {
            return hex;
        }
    }

    /** The values of its attributes. */
    public List<?> parts(Object id) {
        return width() == 1
                ? List.of(unwrap(id))
                : ((List<?>) id).stream().map(Ids::unwrap).toList();
    }

    /** JPQL for the parts, with commas between. */
    public String items(String variable) {
        return paths.stream().map(path -> variable + "." + path).collect(Collectors.joining(", "));
    }

    /** JPQL for the id as one value. */
    public String value(String variable) {
        return "(" + items(variable) + ")";
    }

    /** The JPQL condition that two variables have the same id. */
    public String equal(String one, String other) {
        return paths.stream()
                .map(path -> one + "." + path + " = " + other + "." + path)
                .collect(Collectors.joining(" and "));
    }

    /** What stands for some ids after the {@link #value} and {@code in}. */
    public List<Object> arguments(Collection<?> ids) {
        List<Object> arguments = new ArrayList<>();
        ids.forEach(id -> arguments.add(width() == 1 ? unwrap(id) : parts(id).toArray()));
        return arguments;
    }

    /** Runs a query with the parameter {@code :ids}, as {@link Statements#readAll} does. */
    public <R> List<R> readAll(EntityManager em, TypedQuery<R> query, Collection<?> ids, boolean lock) {
        return Statements.readAll(em, query, arguments(ids), lock);
    }
}
