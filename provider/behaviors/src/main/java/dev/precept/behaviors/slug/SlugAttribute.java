package dev.precept.behaviors.slug;

import static java.util.Objects.requireNonNull;

import dev.precept.behaviors.Slug;
import dev.precept.behaviors.SlugBuilder;
import dev.precept.behaviors.SoftDelete;
import dev.precept.behaviors.support.Drafts;
import dev.precept.behaviors.support.Leaf;
import dev.precept.behaviors.support.Locks;
import dev.precept.behaviors.support.Lookup;
import dev.precept.event.Change;
import dev.precept.event.UnitOfWork;
import dev.precept.extension.UnitSetup;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import dev.precept.mapping.MappedEntity;
import dev.precept.mapping.MappedUnit;
import jakarta.persistence.Column;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One attribute that has {@link Slug}: what it is made from, and among which rows it is unique. */
final class SlugAttribute {
    private static final Pattern SUFFIX = Pattern.compile("-([1-9]\\d{0,8})$");

    final DraftAttribute attribute;
    final boolean follows;

    /** Null unless it is unique. */
    final @Nullable Locks locks;

    /** The attribute that marks a soft-deleted row, if that frees its slug. */
    @Nullable
    String mark;

    private final UnitSetup unit;
    private final DraftClass entity;
    private final String entityName;
    private final List<Leaf> sources = new ArrayList<>();
    private final List<Leaf> scope = new ArrayList<>();
    private final Class<? extends SlugBuilder> builderClass;
    private volatile @Nullable SlugBuilder builder;
    private int length;

    /** Stands for the id that an entity has yet to get. No row refers to that one, and it is not the same as none. */
    private record Unsaved(int identity) {}

    SlugAttribute(UnitSetup unit, DraftUnit mapping, DraftClass entity, DraftAttribute attribute, Slug slug) {
        this.unit = unit;
        this.entity = entity;
        this.entityName = entity.name();
        this.attribute = attribute;
        this.follows = slug.follow();
        this.builderClass = slug.builder();
        this.mark = Drafts.inherited(entity, SoftDelete.class)
                .map(SoftDelete::value)
                .orElse(null);
        this.locks = slug.unique() ? new Locks(mapping, entity) : null;
        if (attribute.javaType() != String.class || Drafts.isId(attribute)) {
            attribute.reject("A slug is a String, and no id.", "Put @Slug on such an attribute.");
        }
        if (slug.from().length == 0 || (!slug.unique() && slug.uniquePer().length > 0)) {
            attribute.reject("@Slug needs 'from', and takes 'uniquePer' only if it is unique.", "Correct it.");
        }
        for (String path : slug.from()) {
            List<Leaf> leaves = leaves(mapping, path);
            if (leaves.stream()
                    .anyMatch(leaf -> leaf.isReference()
                            || leaf.last().annotation(GeneratedValue.class).isPresent()
                            || leaf.path().equals(name()))) {
                attribute.reject(
                        "A slug cannot be made from '" + path + "'.",
                        "Name other basic attributes that the application sets.");
            }
            sources.addAll(leaves);
        }
        for (String path : slug.uniquePer()) {
            scope.addAll(leaves(mapping, path));
        }
        if (slug.unique()) {
            // The slug is first, so that the key also serves a search by slug alone.
            attribute
                    .annotation(Column.class)
                    .filter(Column::unique)
                    .ifPresent(column -> attribute.annotate(Column.class, "unique", false));
            entity.unique(Stream.concat(Stream.of(name()), scope.stream().map(Leaf::attribute))
                    .distinct()
                    .toArray(String[]::new));
        }
    }

    private List<Leaf> leaves(DraftUnit mapping, String path) {
        List<Leaf> leaves = Leaf.of(mapping, entity.attribute(path.split("\\.", -1)[0])).stream()
                .filter(leaf -> leaf.isWithin(path))
                .toList();
        if (leaves.isEmpty()) {
            attribute.reject(
                    "@Slug names '" + path + "', which is not stored in the entity's row.",
                    "Name an attribute that is.");
        }
        return leaves;
    }

    void start(MappedUnit mapping) {
        // With a table for each class, an abstract one has no columns.
        MappedEntity mapped = mapping.entities().stream()
                .filter(one -> entity.javaType().isAssignableFrom(one.javaType()))
                .filter(one -> !one.attribute(name()).columns().isEmpty())
                .findFirst()
                .orElse(null);
        if (mapped == null) {
            return;
        }
        int stated = mapped.attribute(name()).columns().get(0).type().length();
        length = stated > 0 ? stated : Integer.MAX_VALUE;

        // Only the unique keys of the mark's own table let go of a marked row.
        if (mark != null
                && !mapped.attribute(mark)
                        .table()
                        .equals(mapped.attribute(name()).table())) {
            mark = null;
        }
    }

    String name() {
        return attribute.name();
    }

    /** What the builder makes of the present values, or of those that were stored. It may be empty. */
    String built(Object owner, @Nullable Change<Object> stored) {
        String text = values(sources, owner, stored).stream()
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
        SlugBuilder own = builder;
        if (own == null) {
            own = builderClass == SlugBuilder.class ? SlugText::of : unit.instantiate(builderClass);
            builder = own;
        }
        return requireNonNull(own.build(text), () -> builderClass.getName() + " built null for " + attribute + ".");
    }

    /** The present values among which it is unique, or those that were stored. */
    List<@Nullable Object> scope(Object owner, @Nullable Change<Object> stored) {
        return values(scope, owner, stored);
    }

    private static List<@Nullable Object> values(List<Leaf> leaves, Object owner, @Nullable Change<Object> stored) {
        List<@Nullable Object> values = new ArrayList<>();
        for (Leaf leaf : leaves) {
            boolean present = stored == null || Drafts.isId(leaf.steps().get(0));
            Object held = present
                    ? new Leaf(leaf.stepsInOwner()).get(owner)
                    : requireNonNull(stored).oldValue(leaf.attribute());
            Object value = leaf.within(held);
            values.add(value == null && held != null ? new Unsaved(System.identityHashCode(held)) : value);
        }
        return values;
    }

    /** The slug with a suffix, or with none for 0. */
    String numbered(String built, int number) {
        String suffix = number == 0 ? "" : "-" + number;
        String start = SlugText.cut(built.isEmpty() ? SlugText.of(entityName) : built, length - suffix.length());
        if (start.isEmpty()) {
            throw new PersistenceException("Cannot make a slug for " + attribute + ": its " + length
                    + " characters have no room for one that ends in '" + suffix + "'. Make the column longer.");
        }
        return start + suffix;
    }

    /** Whether a slug is one of those that come from what was built. */
    boolean comesFrom(String slug, String built) {
        Matcher suffix = SUFFIX.matcher(slug);
        return slug.equals(numbered(built, 0))
                || (suffix.find()
                        && suffix.start() > 0
                        && slug.length() <= length
                        && slug.equals(numbered(built, Integer.parseInt(suffix.group(1)))));
    }

    /** What tells a slug apart from all others of the unit. */
    String key(List<@Nullable Object> scopeValues, String slug) {
        return entityName + "." + name() + " " + folded(row(scopeValues, slug));
    }

    private static String folded(List<@Nullable Object> values) {
        return Lookup.text(values.stream()
                .<@Nullable Object>map(value -> value instanceof String text ? SlugText.folded(text) : value)
                .toList());
    }

    static List<@Nullable Object> row(List<@Nullable Object> scopeValues, String slug) {
        List<@Nullable Object> row = new ArrayList<>(scopeValues);
        row.add(slug);
        return row;
    }

    /** The keys of the stored slugs among some {@link #row}s. */
    Set<String> stored(UnitOfWork work, List<List<@Nullable Object>> wanted) {
        List<List<@Nullable Object>> rows = wanted.stream()
                .filter(row -> row.stream().noneMatch(Unsaved.class::isInstance))
                .toList();
        List<String> paths =
                Stream.concat(scope.stream().map(Leaf::path), Stream.of(name())).toList();
        List<List<@Nullable Object>> found = Lookup.rows(
                work.entityManager(),
                entityName,
                paths,
                rows,
                List.of("1"),
                mark == null ? "" : "and e." + mark + " is null");
        if (IntStream.range(0, paths.size()).allMatch(part -> texts(rows, part).containsAll(texts(found, part)))) {
            return keys(found);
        }
        // The collation takes more as equal than folding does. Halving finds which of the rows those stand for.
        if (rows.size() == 1) {
            return keys(rows);
        }
        Set<String> keys = new HashSet<>(stored(work, rows.subList(0, rows.size() / 2)));
        keys.addAll(stored(work, rows.subList(rows.size() / 2, rows.size())));
        return keys;
    }

    private static Set<String> texts(List<List<@Nullable Object>> rows, int part) {
        return rows.stream().map(row -> folded(row.subList(part, part + 1))).collect(Collectors.toSet());
    }

    private Set<String> keys(List<List<@Nullable Object>> rows) {
        return rows.stream()
                .map(row -> key(row.subList(0, scope.size()), String.valueOf(row.get(scope.size()))))
                .collect(Collectors.toSet());
    }
}
