package dev.precept.jpa.result;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.EntityTable;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.result.Fetch;
import dev.precept.core.result.ResultItem;
import dev.precept.dbal.text.Spelling;
import dev.precept.jpa.mapping.definition.ResultSetMappingDefinition.EntityResult;
import dev.precept.jpa.mapping.definition.ResultSetMappingDefinition.FieldResult;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds one entity's columns in the result of native SQL. Only the key must be there: an entity whose other columns
 * are not all selected is loaded by its key afterwards, so that it is never managed with a part of its state.
 */
final class EntityColumns {

    /** Stands between an association's name and a column of its target. */
    private static final String JOINT = "__";

    private final EntityMapping entity;
    private final EntityResult declared;
    private final ResultColumns columns;

    /** How many entities before this one took each label. Where a label repeats, each takes the next column. */
    private final Map<Integer, Integer> takenBefore;

    /** What the labels of this entity's columns start with. */
    private final String labelPrefix;

    private final Set<Integer> taken = new HashSet<>();
    private final Set<FieldResult> used = new HashSet<>();

    EntityColumns(
            EntityMapping entity, EntityResult declared, ResultColumns columns, Map<Integer, Integer> takenBefore) {
        this(entity, declared, columns, takenBefore, "");
    }

    private EntityColumns(
            EntityMapping entity,
            EntityResult declared,
            ResultColumns columns,
            Map<Integer, Integer> takenBefore,
            String labelPrefix) {
        this.labelPrefix = labelPrefix;
        this.entity = entity;
        this.declared = declared;
        this.columns = columns;
        this.takenBefore = takenBefore;
    }

    /** An entity by the names of its columns, with each association whose columns are labelled {@code name__column}. */
    static ResultItem.Entity withJoins(EntityMapping entity, ResultColumns columns, String labelPrefix) {
        EntityResult plain = new EntityResult(entity.javaType(), LockModeType.NONE, List.of(), null);
        Set<Attribute> seen = new HashSet<>();
        List<Fetch> fetches = new ArrayList<>();
        for (EntityMapping candidate : entity.withDescendants()) {
            List<Attribute> leaves =
                    new ArrayList<>(candidate.identifier().leaves().list());
            leaves.addAll(candidate.leaves().list());
            for (Attribute leaf : leaves) {
                ReferenceMapping association = leaf.association();
                if (association != null && seen.add(leaf)) {
                    String prefix = labelPrefix + leaf.path().replace(".", JOINT) + JOINT;
                    if (columns.hasPrefix(prefix)) {
                        ResultItem target = withJoins(association.target(), columns, prefix);
                        fetches.add(new Fetch(leaf, index(leaf, columns, prefix), target, 0, true));
                    }
                }
            }
        }
        return new EntityColumns(entity, plain, columns, new HashMap<>(), labelPrefix).item(fetches);
    }

    private static @Nullable ResultItem index(Attribute leaf, ResultColumns columns, String prefix) {
        CollectionMapping.Index index =
                leaf.mapping() instanceof CollectionMapping collection ? collection.index() : null;
        if (index instanceof CollectionMapping.Position position) {
            return columns.value(indexColumn(position.column(), leaf, columns, prefix), Integer.class);
        } else if (!(index instanceof CollectionMapping.Key key)) {
            return null;
        } else if (key.mapping() instanceof BasicMapping basic) {
            return new ResultItem.Value(indexColumn(basic.column(), leaf, columns, prefix), basic.type());
        }
        throw new PersistenceException("Native SQL cannot fill " + leaf + ", whose keys are no basic values. "
                + "Leave out the columns " + prefix + "*, or fetch it in JPQL.");
    }

    private static int indexColumn(Column column, Attribute leaf, ResultColumns columns, String prefix) {
        String label = prefix + column.name().text();
        List<Integer> found = columns.named(label);
        if (found.isEmpty()) {
            throw columns.missing(label, "the index of " + leaf);
        }
        return found.get(0);
    }

    /** Whether one entity may take several rows. */
    static boolean joinsCollection(ResultItem item) {
        return item instanceof ResultItem.Entity entity
                && entity.fetches().stream()
                        .anyMatch(fetch -> fetch.attribute().mapping() instanceof CollectionMapping
                                || joinsCollection(fetch.element()));
    }

    ResultItem.Entity item(List<Fetch> fetches) {
        ResultItem.Key key = key();
        Map<Attribute, List<Integer>> state = new HashMap<>();
        for (EntityMapping candidate : entity.withDescendants()) {
            addState("", candidate.leaves().attributes(), state);
        }
        ResultItem.Type type = entity.hasSubtypes() ? type() : null;
        for (FieldResult field : declared.fields()) {
            if (!used.contains(field) && entity.attribute(field.name()) == null) {
                List<String> names =
                        entity.attributes().stream().map(Attribute::name).toList();
                throw new PersistenceException("A field result names '" + field.name() + "', which is no attribute of "
                        + entity + "." + Spelling.suggestion(field.name(), names));
            }
        }
        taken.forEach(first -> takenBefore.merge(first, 1, Integer::sum));
        return new ResultItem.Entity(key, type, entity.hasSubtypes() && type == null ? Map.of() : state, fetches);
    }

    private ResultItem.Key key() {
        List<List<String>> paths = keyPaths("", entity.identifier().attributes());
        List<Integer> positions = new ArrayList<>();
        for (int i = 0; i < paths.size(); i++) {
            String label = entity.identifier().columns().get(i).name().text();
            int position = position(paths, i, label);
            // A subclass's own table may have another name for the key column.
            for (EntityTable table : entity.storage().tables()) {
                position = position != 0
                        ? position
                        : take(table.keyColumns().get(i).name().text());
            }
            if (position == 0) {
                throw columns.missing(labelPrefix + label, "the id of " + entity);
            }
            positions.add(position);
        }
        return new ResultItem.Key(entity, positions);
    }

    private void addState(String prefix, List<Attribute> attributes, Map<Attribute, List<Integer>> state) {
        for (Attribute attribute : attributes) {
            Mapping mapping = attribute.mapping();
            if (mapping instanceof EmbeddedMapping embedded) {
                addState(prefix + attribute.name() + ".", embedded.attributes(), state);
            } else if (mapping instanceof BasicMapping
                    || (mapping instanceof ReferenceMapping reference && reference.direct())) {
                List<List<String>> paths = keyPaths(prefix, List.of(attribute));
                List<Integer> positions = new ArrayList<>();
                for (Column column : mapping.columns()) {
                    positions.add(
                            position(paths, positions.size(), column.name().text()));
                }
                if (!positions.contains(0)) {
                    state.put(attribute, positions);
                }
            }
        }
    }

    /** For each column of some attributes, the paths by which a field result may name it, the most exact first. */
    private static List<List<String>> keyPaths(String prefix, List<Attribute> attributes) {
        List<List<String>> all = new ArrayList<>();
        for (Attribute attribute : attributes) {
            String path = prefix + attribute.name();
            List<List<String>> paths;
            if (attribute.mapping() instanceof EmbeddedMapping embedded) {
                paths = keyPaths(path + ".", embedded.attributes());
            } else if (attribute.mapping() instanceof ReferenceMapping reference) {
                paths = keyPaths(path + ".", reference.target().identifier().attributes());
            } else {
                paths = List.of(new ArrayList<>());
            }
            paths.forEach(names -> names.add(path));
            all.addAll(paths);
        }
        return all;
    }

    /** Where one of the columns is, or 0. Field results that share a path stand for its columns in their order. */
    private int position(List<List<String>> paths, int index, String mappedLabel) {
        for (String path : paths.get(index)) {
            List<FieldResult> fields = declared.fields().stream()
                    .filter(field -> field.name().equals(path))
                    .toList();
            int earlier = (int) paths.subList(0, index).stream()
                    .filter(other -> other.contains(path))
                    .count();
            if (earlier < fields.size()) {
                used.add(fields.get(earlier));
                return require(fields.get(earlier).column(), entity + "." + path);
            }
        }
        return take(mappedLabel);
    }

    private ResultItem.@Nullable Type type() {
        Column discriminator = entity.storage().discriminator();
        String label = declared.discriminatorColumn();
        if (discriminator == null) {
            return null;
        }
        int position = label != null
                ? require(label, "the discriminator of " + entity)
                : take(discriminator.name().text());
        Map<Object, EntityMapping> entities = new HashMap<>();
        for (EntityMapping candidate : entity.withDescendants()) {
            Object value = candidate.storage().discriminatorValue();
            if (value != null) {
                entities.put(ResultItem.Type.unpadded(value), candidate);
            }
        }
        return position == 0 ? null : new ResultItem.Type(position, discriminator.type(), entities);
    }

    private int require(String label, String purpose) {
        int position = take(label);
        if (position == 0) {
            throw columns.missing(label, purpose);
        }
        return position;
    }

    private int take(String label) {
        List<Integer> found = columns.named(labelPrefix + label);
        if (found.isEmpty()) {
            return 0;
        }
        taken.add(found.get(0));
        return found.get(Math.min(takenBefore.getOrDefault(found.get(0), 0), found.size() - 1));
    }
}
