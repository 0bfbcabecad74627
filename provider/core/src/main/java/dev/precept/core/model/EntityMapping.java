package dev.precept.core.model;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.dbal.text.Spelling;
import dev.precept.mapping.ChangeTracking.Policy;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An entity class with everything that it inherits. Compared by identity. */
public final class EntityMapping {
    /** The annotation of an entity whose table is a view. */
    public static final String VIEW = "dev.precept.mapping.View";

    /** The annotation of an entity that has its own statement for deletes. */
    public static final String DELETE_SQL = "dev.precept.mapping.DeleteSql";

    /** The annotation of an entity whose inserts leave out nulls. */
    public static final String OMIT_NULLS = "dev.precept.mapping.OmitNulls";

    private final String name;
    private final Class<?> javaType;
    private final @Nullable EntityMapping supertype;
    private final EntityMapping root;
    private final List<EntityMapping> subtypes = new ArrayList<>();
    private final Identifier identifier;
    private final List<Attribute> attributes;
    private final Leaves leaves;
    private final int versionLeaf;
    private final Storage storage;
    private final List<Callback> callbacks;
    private final boolean view;
    private final boolean cacheable;
    private final Annotations annotations;
    private final @Nullable Policy statedTracking;
    private final @Nullable Weaving weaving;
    private final Policy tracking;
    private final @Nullable Constructor<?> constructor;

    /**
     * Describes an entity, and adds it to the subtypes of its supertype.
     *
     * @param identifier the same object for a whole hierarchy
     * @param state all attributes but the id's, starting with the supertype's own objects, in its order
     * @param version one of {@code state}
     * @param callbacks all that apply to this class, inherited and default ones too, in the order of their calls
     */
    public EntityMapping(
            String name,
            Class<?> javaType,
            @Nullable EntityMapping supertype,
            Identifier identifier,
            List<Attribute> state,
            @Nullable Attribute version,
            Storage storage,
            List<Callback> callbacks,
            boolean cacheable,
            Annotations annotations) {
        this.name = name;
        this.javaType = javaType;
        this.supertype = supertype;
        this.root = supertype == null ? this : supertype.root;
        this.identifier = identifier;
        this.attributes =
                Stream.concat(identifier.attributes().stream(), state.stream()).toList();
        this.leaves = new Leaves(state);
        this.versionLeaf = version == null ? -1 : leaves.indexOf(version);
        this.storage = storage;
        this.callbacks = List.copyOf(callbacks);
        this.view = supertype == null ? annotations.has(VIEW) : supertype.view;
        // No write would tell the cache that a view's rows have changed.
        this.cacheable = cacheable && !view;
        this.annotations = annotations;
        Annotation policy = annotations.find("dev.precept.mapping.ChangeTracking");
        Policy inherited = supertype == null ? null : supertype.statedTracking;
        this.statedTracking = policy == null ? inherited : policy.constant("value", Policy.IMPLICIT);
        this.weaving = statedTracking == null ? Weaving.of(attributes) : null;
        this.tracking = statedTracking != null ? statedTracking : weaving != null ? Policy.NOTIFY : Policy.IMPLICIT;
        this.constructor = Modifier.isAbstract(javaType.getModifiers()) ? null : Reflection.constructor(javaType);
        if (supertype != null) {
            supertype.subtypes.add(this);
        }
    }

    /** The name that queries use. */
    public String name() {
        return name;
    }

    public Class<?> javaType() {
        return javaType;
    }

    public boolean isAbstract() {
        return constructor == null;
    }

    /** The nearest entity among the superclasses. */
    public @Nullable EntityMapping supertype() {
        return supertype;
    }

    public EntityMapping root() {
        return root;
    }

    /** The direct subtypes. */
    public List<EntityMapping> subtypes() {
        return Collections.unmodifiableList(subtypes);
    }

    public boolean hasSubtypes() {
        return !subtypes.isEmpty();
    }

    /** This entity and all below it, each before its subtypes. */
    public List<EntityMapping> withDescendants() {
        List<EntityMapping> all = new ArrayList<>(List.of(this));
        subtypes.forEach(subtype -> all.addAll(subtype.withDescendants()));
        return all;
    }

    /** Whether this is the other entity, or below it. */
    public boolean isA(EntityMapping other) {
        return this == other || other.javaType.isAssignableFrom(javaType);
    }

    public Identifier identifier() {
        return identifier;
    }

    /** All attributes, those of the id first. */
    public List<Attribute> attributes() {
        return attributes;
    }

    /** The attribute at a path, which may lead through embeddables; null if there is none. */
    public @Nullable Attribute attribute(String path) {
        return Attribute.find(attributes, path);
    }

    /** The attribute at a path, or an {@link IllegalArgumentException} that suggests one. */
    public Attribute require(String path) {
        Attribute attribute = attribute(path);
        if (attribute == null) {
            throw new IllegalArgumentException("Unknown attribute '" + path + "' of " + name + "."
                    + Spelling.suggestion(
                            path,
                            Stream.concat(attributes.stream(), leaves.list().stream())
                                    .map(Attribute::path)
                                    .toList()));
        }
        return attribute;
    }

    /** The state without the id. A leaf has the same index in every subtype. */
    public Leaves leaves() {
        return leaves;
    }

    public @Nullable Attribute version() {
        return versionLeaf < 0 ? null : leaves.get(versionLeaf);
    }

    /** The index of the version among the leaves, or -1. */
    public int versionLeaf() {
        return versionLeaf;
    }

    public Storage storage() {
        return storage;
    }

    /** The table that holds a column, of this entity or inherited, for instances of exactly this class. */
    public EntityTable tableOf(Column column) {
        for (EntityTable table : storage.tables()) {
            if (table.name().equals(column.table())) {
                return table;
            }
        }
        // Only TABLE_PER_CLASS repeats a superclass's columns in another table.
        return storage.tables().get(0);
    }

    public List<Callback> callbacks() {
        return callbacks;
    }

    /** Whether its table is a view, which is only read. */
    public boolean isView() {
        return view;
    }

    /** Whether the shared cache may hold it. */
    public boolean cacheable() {
        return cacheable;
    }

    /** Which of its instances a flush compares. */
    public Policy tracking() {
        return tracking;
    }

    /** How its instances report their changes, if its class is enhanced for that and states no policy. */
    public @Nullable Weaving weaving() {
        return weaving;
    }

    /** Its annotations as values, whichever source gave them: its own, then those of its mapped superclasses. */
    public Annotations annotations() {
        return annotations;
    }

    /** The nearest annotation of a class, here or on an entity above; null if there is none. Each call makes an instance. */
    public <A extends java.lang.annotation.Annotation> @Nullable A annotation(Class<A> type) {
        A own = annotations.find(type, javaType);
        return own == null && supertype != null ? supertype.annotation(type) : own;
    }

    public Object instantiate() {
        if (constructor == null) {
            throw new PersistenceException("Cannot create " + name + ", which is abstract. A row has no subclass: "
                    + "check its discriminator, and that the subclasses are in the persistence unit.");
        }
        return Reflection.create(constructor);
    }

    /** Names one instance in a message: {@code Bug#12}. */
    public String describe(@Nullable Object key) {
        return key == null ? "a new " + name : name + "#" + key;
    }

    @Override
    public String toString() {
        return name;
    }
}
