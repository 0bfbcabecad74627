package dev.precept.core.bind;

import static java.util.Objects.requireNonNull;

import dev.precept.core.annotation.Annotations;
import dev.precept.core.draft.ClassDraft;
import dev.precept.core.draft.EntityDraft;
import dev.precept.core.draft.EntityOptions;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.text.Spelling;
import jakarta.persistence.InheritanceType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An entity while it is being bound. Its place in the hierarchy and its tables are known from the start. */
final class PendingEntity {
    final ClassDraft draft;
    final String name;
    final @Nullable PendingEntity parent;
    final InheritanceType strategy;
    final EntityOptions options;

    /** Its mapped superclasses below the parent, and last itself. */
    final List<ClassDraft> ownClasses;

    /** The table in which its own columns go by default. */
    final PendingTable table;

    final Map<PendingTable, EntityDraft.SecondaryTable> secondaryTables = new LinkedHashMap<>();
    final List<PendingEntity> children = new ArrayList<>();
    final List<AttributeUse> ownAttributes = new ArrayList<>();
    final Map<PendingTable, List<Column>> keyColumns = new HashMap<>();

    /** Bound on the root, for the whole hierarchy. */
    final Once<EntityKey> key = new Once<>();

    @Nullable
    Column discriminator;

    /** Held apart, so that the model's references keep nothing else of this alive. */
    final Finished finished = new Finished();

    PendingEntity(
            List<ClassDraft> ownClasses,
            String name,
            @Nullable PendingEntity parent,
            InheritanceType strategy,
            PendingTable table,
            EntityOptions options) {
        this.options = options;
        this.draft = ownClasses.get(ownClasses.size() - 1);
        this.ownClasses = ownClasses;
        this.name = name;
        this.parent = parent;
        this.strategy = strategy;
        this.table = table;
    }

    /** Gives the entity's mapping once the model is complete. */
    static final class Finished implements Supplier<EntityMapping> {
        private @Nullable EntityMapping mapping;

        void set(EntityMapping frozen) {
            mapping = frozen;
        }

        @Override
        public EntityMapping get() {
            if (mapping == null) {
                throw Mistake.alreadyReported();
            }
            return mapping;
        }
    }

    Class<?> javaClass() {
        return draft.javaClass();
    }

    EntityDraft declared() {
        return requireNonNull(draft.entity());
    }

    /** Its own annotations, then those of its mapped superclasses. */
    Annotations annotations() {
        Annotations all = Annotations.NONE;
        for (ClassDraft source : ownClasses) {
            all = source.annotations().then(all);
        }
        return all;
    }

    boolean isAbstract() {
        return Modifier.isAbstract(javaClass().getModifiers());
    }

    PendingEntity root() {
        return parent == null ? this : parent.root();
    }

    /** The root, the entities below it on the way here, and this one. */
    List<PendingEntity> lineage() {
        List<PendingEntity> lineage = parent == null ? new ArrayList<>() : parent.lineage();
        lineage.add(this);
        return lineage;
    }

    /** Whether every instance has a row in {@link #table}, so that a foreign key can refer to it. */
    boolean isInOneTable() {
        return strategy != InheritanceType.TABLE_PER_CLASS || (children.isEmpty() && !isAbstract());
    }

    /** Whether a table also holds rows of classes that are not this one or below it. */
    boolean shares(PendingTable other) {
        return parent != null && parent.tables().contains(other);
    }

    /** The table that a column names, or the default one. */
    PendingTable tableNamed(@Nullable Name wanted) {
        if (wanted == null) {
            return table;
        }
        List<String> known = new ArrayList<>();
        for (PendingTable candidate : tables()) {
            if (candidate.isCalled(wanted)) {
                return candidate;
            }
            known.add(candidate.logicalName().text());
        }
        throw new Mistake(
                "Its column is in the table " + wanted + ", which is not a table of " + name + "."
                        + Spelling.suggestion(wanted.text(), known),
                "Declare it with @SecondaryTable, or name one of " + known + ".");
    }

    PendingTable tableOf(Column column) {
        for (PendingTable candidate : tables()) {
            if (candidate.name().equals(column.table())) {
                return candidate;
            }
        }
        throw new IllegalStateException(column.table() + " is not a table of " + name + ".");
    }

    /** Its own attributes and those that it inherits. */
    List<AttributeUse> attributes() {
        List<AttributeUse> all = parent == null ? new ArrayList<>() : parent.attributes();
        all.addAll(ownAttributes);
        return all;
    }

    /** The column as an attribute may use it: read-only if it is a key or the discriminator, which are written anyway. */
    Column guard(Column column) {
        for (PendingEntity entity = this; entity != null; entity = entity.parent) {
            boolean taken = entity.discriminator != null && entity.discriminator.sameAs(column);
            for (List<Column> key : entity.keyColumns.values()) {
                for (Column part : key) {
                    taken |= part.sameAs(column);
                }
            }
            if (taken) {
                return Columns.readOnly(column);
            }
        }
        return column;
    }

    private List<PendingTable> tables() {
        List<PendingTable> all = parent == null ? new ArrayList<>() : parent.tables();
        all.add(table);
        all.addAll(secondaryTables.keySet());
        return all;
    }
}
