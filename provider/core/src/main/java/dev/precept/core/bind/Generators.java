package dev.precept.core.bind;

import static dev.precept.core.draft.GeneratorDraft.DEFAULT_BLOCK;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.precept.core.annotation.Annotations;
import dev.precept.core.draft.AttributeDraft;
import dev.precept.core.draft.ClassDraft;
import dev.precept.core.draft.EntityOptions;
import dev.precept.core.draft.GeneratorDraft;
import dev.precept.core.draft.Namespace;
import dev.precept.core.draft.TableDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.Generation;
import dev.precept.core.model.Identifier;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.Sequence;
import dev.precept.dbal.text.Spelling;
import dev.precept.dbal.type.SqlType;
import dev.precept.mapping.NamingRule;
import jakarta.persistence.GenerationType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Finds how the ids of a hierarchy are generated, and adds the sequence or table that this takes to the schema. */
final class Generators {
    static final String GENERATED_BY = "dev.precept.mapping.GeneratedBy";

    private final PendingUnit unit;
    private final PendingEntity root;

    Generators(PendingUnit unit, PendingEntity root) {
        this.unit = unit;
        this.root = root;
    }

    /** Whether an attribute has one of Precept's annotations for a generated id. */
    static boolean isCustom(Annotations annotations) {
        return annotations.has(GENERATED_BY) || annotations.has(Uuids.TYPE);
    }

    Identifier.@Nullable Generated bind(List<AttributeUse> idLeaves) {
        Identifier.Generated result = null;
        for (AttributeUse leaf : idLeaves) {
            AttributeDraft.Generated request = leaf.draft.generated();
            Attribute attribute = unit.attributes.bind(leaf);
            boolean custom = isCustom(attribute.annotations());
            if ((custom || request != null)
                    && leaf.derived == null
                    && attribute.mapping() instanceof BasicMapping basic) {
                if (result != null) {
                    throw new Mistake("Several parts of its id are generated.", "Keep @GeneratedValue on one of them.");
                }
                result = new Identifier.Generated(
                        attribute,
                        custom ? custom(attribute) : generation(requireNonNull(request), basic.column(), attribute));
            }
        }
        return result;
    }

    private Generation custom(Attribute id) {
        return id.annotations().has(GENERATED_BY) ? CustomGenerator.of(id, unit.instances) : Uuids.of(id);
    }

    private Generation generation(AttributeDraft.Generated request, Column column, Attribute attribute) {
        GenerationType strategy = request.strategy();

        boolean holdsUuid = column.type() == SqlType.UUID
                || column.type().isText()
                || (column.type().isBinary() && attribute.javaType() == UUID.class);
        if (strategy == GenerationType.UUID
                || (strategy == GenerationType.AUTO && holdsUuid && request.generator() == null)) {
            if (!holdsUuid) {
                throw new Mistake(attribute + " cannot hold a generated UUID.", "Make it a UUID or a String.");
            }
            return new Generation.Uuid();
        }
        GeneratorDraft generator = strategy == GenerationType.IDENTITY ? null : find(request);
        boolean numberAsText = strategy != GenerationType.IDENTITY && attribute.javaType() == String.class;
        if (!column.type().isIntegral() && column.type() != SqlType.DECIMAL && !numberAsText) {
            throw new Mistake(
                    attribute + " cannot hold a generated number.", "Make it a Long, or choose another strategy.");
        }
        if (strategy == GenerationType.IDENTITY) {
            return identity(column);
        }
        if (generator instanceof GeneratorDraft.Table table) {
            return table(table, root.table.name().name().text());
        }
        if (generator instanceof GeneratorDraft.Sequence sequence) {
            return sequence(sequence);
        }
        return strategy == GenerationType.TABLE
                ? table(
                        new GeneratorDraft.Table(null, TableDraft.DEFAULT, null, null, null, 0, DEFAULT_BLOCK),
                        "default")
                : sequence(new GeneratorDraft.Sequence(null, null, Namespace.NONE, 1, DEFAULT_BLOCK, null));
    }

    /** The generator that is named, or without a name the one that is meant; null for the provider's own. */
    private @Nullable GeneratorDraft find(AttributeDraft.Generated request) {
        List<GeneratorDraft> nearby = new ArrayList<>();
        root.ownClasses.forEach(source -> nearby.addAll(0, source.generators()));
        String name = requireNonNullElse(request.generator(), root.name);
        GeneratorDraft named = named(name, nearby);
        if (named != null) {
            return named;
        }
        if (!name.equals(root.name)) {
            if (request.strategy() == GenerationType.SEQUENCE) {
                // As in Hibernate, the name alone then stands for a sequence.
                return new GeneratorDraft.Sequence(name, null, Namespace.NONE, 1, DEFAULT_BLOCK, null);
            }
            throw new Mistake(
                    "No generator is called '" + name + "'." + Spelling.suggestion(name, byName().keySet()),
                    "Declare it with @SequenceGenerator or @TableGenerator.");
        }
        for (int i = root.ownClasses.size() - 1; i >= 0; i--) {
            String packageName = root.ownClasses.get(i).javaClass().getPackageName();
            for (GeneratorDraft recipe : unit.draft.packageGenerators().getOrDefault(packageName, List.of())) {
                if (recipe.name() == null) {
                    nearby.add(recipe);
                }
            }
        }
        return nearby.stream()
                .filter(generator -> request.strategy() == GenerationType.AUTO
                        || (request.strategy() == GenerationType.TABLE) == (generator instanceof GeneratorDraft.Table))
                .min(Comparator.comparing(generator -> generator.name() != null))
                .orElse(null);
    }

    /** Names are global, but an entity's own generator is found first: applications often reuse one name. */
    private @Nullable GeneratorDraft named(String name, List<GeneratorDraft> nearby) {
        GeneratorDraft overriding = unit.draft.generators().get(name);
        if (overriding != null) {
            return overriding;
        }
        for (GeneratorDraft generator : nearby) {
            if (name.equals(generator.name())) {
                return generator;
            }
        }
        List<GeneratorDraft> found = byName().getOrDefault(name, List.of());
        if (found.size() > 1 && new HashSet<>(found).size() > 1) {
            throw new Mistake("Several different generators are called '" + name + "'.", "Give each its own name.");
        }

        return found.isEmpty() ? null : found.get(0);
    }

    private Map<String, List<GeneratorDraft>> byName() {
        Map<String, List<GeneratorDraft>> all = new HashMap<>();
        BiConsumer<@Nullable String, GeneratorDraft> add = (name, generator) -> {
            if (name != null) {
                all.computeIfAbsent(name, key -> new ArrayList<>()).add(generator);
            }
        };
        unit.draft.generators().forEach(add);
        unit.draft.packageGenerators().values().forEach(list -> list.forEach(one -> add.accept(one.name(), one)));
        for (ClassDraft source : unit.draft.classes().values()) {
            PendingEntity entity = unit.entities.get(source.javaClass());
            for (GeneratorDraft generator : source.generators()) {
                if (generator.name() != null || entity == null) {
                    add.accept(generator.name(), generator);
                } else if (entity != root) {
                    add.accept(entity.name, borrowed(generator, entity));
                }
            }
        }
        return all;
    }

    /** Another entity's nameless generator, with the defaults that it has there. */
    private static GeneratorDraft borrowed(GeneratorDraft generator, PendingEntity owner) {
        Name table = owner.root().table.name().name();
        if (generator instanceof GeneratorDraft.Sequence s) {
            String sequence =
                    requireNonNullElse(s.sequence(), sequenceName(owner.root()).toString());
            return new GeneratorDraft.Sequence(
                    null, sequence, s.namespace(), s.initialValue(), s.allocationSize(), s.options());
        }
        var t = (GeneratorDraft.Table) generator;
        String key = requireNonNullElse(t.key(), table.text());
        return new GeneratorDraft.Table(
                null, t.table(), t.keyColumn(), t.valueColumn(), key, t.initialValue(), t.allocationSize());
    }

    private static Name sequenceName(PendingEntity root) {
        Name table = root.table.logicalName();
        return requireNonNullElse(
                root.options.format(EntityOptions.Format.SEQUENCE, table, Name.of(root.name)),
                table.withSuffix("_SEQ"));
    }

    private Generation identity(Column column) {
        if (!root.isInOneTable()) {
            throw new Mistake(
                    "With a table for each class, IDENTITY would give the same id to instances of different classes.",
                    "Use SEQUENCE, TABLE or UUID.");
        }
        root.table.makeIdentity(column.name());
        return new Generation.Identity(column.table(), column.name());
    }

    private Generation sequence(GeneratorDraft.Sequence draft) {
        Name name = unit.naming.name(draft.sequence(), unit.naming.name(draft.name(), sequenceName(root)));
        Sequence sequence = unit.schema.sequence(
                new Sequence(
                        unit.naming.physical(
                                NamingRule.Kind.SEQUENCE,
                                draft.namespace().or(root.draft.namespace()),
                                name,
                                root.javaClass()),
                        draft.initialValue(),
                        blockSize(draft.allocationSize()),
                        requireNonNullElse(draft.options(), "")),
                root.javaClass());
        return new Generation.Sequence(sequence.name(), sequence.start(), sequence.increment());
    }

    private Generation table(GeneratorDraft.Table draft, String defaultKey) {
        PendingTable table = unit.schema.table(
                draft.table(),
                unit.naming.name(draft.name(), Name.of("hibernate_sequences")),
                root.draft.namespace(),
                root.javaClass(),
                root.name);
        Name keyColumn = column(table, draft.keyColumn(), "sequence_name", SqlType.VARCHAR);
        Name valueColumn = column(table, draft.valueColumn(), "next_val", SqlType.BIGINT);
        table.primaryKey(List.of(keyColumn));
        String key = requireNonNullElse(draft.key(), defaultKey);
        if (table.initialRows().stream().noneMatch(row -> key.equals(row.get(keyColumn)))) {
            table.initialRow(Map.of(keyColumn, key, valueColumn, (long) draft.initialValue()));
        }
        return new Generation.Table(
                table.name(), keyColumn, valueColumn, key, draft.initialValue(), blockSize(draft.allocationSize()));
    }

    /** Hibernate's naming strategies pass these columns by, and both providers must find the same counter. */
    private Name column(PendingTable table, @Nullable String written, String defaultName, SqlType type) {
        Name name = unit.naming.name(written, Name.of(defaultName));
        return table.addAsWritten(dev.precept.dbal.schema.Column.of(name, ColumnType.of(type)))
                .name();
    }

    private static int blockSize(int allocationSize) {
        if (allocationSize < 1) {
            throw new Mistake("Its generator has an allocationSize of " + allocationSize + ".", "Make it 1 or more.");
        }
        return allocationSize;
    }
}
