package dev.precept.core.model;

import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.type.Codec;
import dev.precept.dbal.type.TypeSystem;
import jakarta.persistence.CascadeType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Some attributes with their embeddables flattened: what remains are basic values, references and collections. An
 * object's state is an array with one value for each leaf, and snapshots, loading and merging all work on such arrays.
 */
public final class Leaves {
    /** Compiling takes about as long as so many uses of reflection lose. */
    private static final int HOT = 20_000;

    private final List<Attribute> attributes;
    private final Attribute[] leaves;
    private final int[] firstColumns;
    private final boolean[] plain;
    private final int[] unlikeColumns;
    private final int[] primitives;
    private final List<Column> columns;
    private final boolean runsUserCode;
    private final boolean fitsOverColumns;
    private final Set<CascadeType> cascades = EnumSet.noneOf(CascadeType.class);

    private StateAccess access = new ReflectiveAccess(this);
    private int usesUntilCompiled;
    private @Nullable Codecs codecs;

    public Leaves(List<Attribute> attributes) {
        this.attributes = List.copyOf(attributes);
        List<Attribute> flat = new ArrayList<>();
        for (Attribute attribute : attributes) {
            if (attribute.mapping() instanceof EmbeddedMapping embedded) {
                flat.addAll(embedded.leaves().list());
            } else {
                flat.add(attribute);
            }
        }
        this.leaves = flat.toArray(Attribute[]::new);
        this.firstColumns = new int[leaves.length + 1];
        this.plain = new boolean[leaves.length];
        List<Column> all = new ArrayList<>();
        for (int i = 0; i < leaves.length; i++) {
            all.addAll(leaves[i].mapping().columns());
            firstColumns[i + 1] = all.size();
            plain[i] = leaves[i].mapping() instanceof BasicMapping basic
                    && basic.type().isPlain();
            Mapping held = leaves[i].mapping().element();
            if (held instanceof ReferenceMapping reference) {
                cascades.addAll(reference.cascades());
            } else if (held instanceof EmbeddedMapping embedded) {
                cascades.addAll(embedded.leaves().cascades);
            }
        }
        this.columns = List.copyOf(all);
        boolean fits = true;
        for (int i = 0; i < firstColumns.length; i++) {
            fits &= firstColumns[i] <= i;
        }
        this.fitsOverColumns = fits;
        BitSet unlike = new BitSet();
        BitSet primitive = new BitSet();
        for (int i = 0; i < leaves.length; i++) {
            unlike.set(i, !plain[i] || firstColumns[i] != i);
            primitive.set(i, leaves[i].javaType().isPrimitive());
        }
        this.unlikeColumns = lastFirst(unlike);
        this.primitives = lastFirst(primitive);
        this.usesUntilCompiled =
                attributes.isEmpty() || !attributes.get(0).accessor().isWritable() ? 0 : HOT;
        this.runsUserCode = attributes.stream()
                .anyMatch(attribute -> attribute.accessor().member() instanceof Method
                        || attribute.declaringClass().isRecord()
                        || (attribute.mapping() instanceof EmbeddedMapping embedded && embedded.leaves().runsUserCode));
    }

    private static int[] lastFirst(BitSet chosen) {
        int[] indexes = new int[chosen.cardinality()];
        int index = chosen.length();
        for (int i = 0; i < indexes.length; i++) {
            index = chosen.previousSetBit(index - 1);
            indexes[i] = index;
        }
        return indexes;
    }

    /** The attributes before flattening. */
    public List<Attribute> attributes() {
        return attributes;
    }

    public List<Attribute> list() {
        return List.of(leaves);
    }

    public int size() {
        return leaves.length;
    }

    public Attribute get(int leaf) {
        return leaves[leaf];
    }

    /** The index of a leaf, or -1. */
    public int indexOf(Attribute leaf) {
        for (int i = 0; i < leaves.length; i++) {
            if (leaves[i] == leaf) {
                return i;
            }
        }
        return -1;
    }

    /** The columns of all leaves, in their order. */
    public List<Column> columns() {
        return columns;
    }

    /** What reads each of the {@link #columns()}. The array must not be changed. */
    public Codec[] codecs(Dialect dialect) {
        Codecs known = codecs;
        if (known == null || known.types != dialect.types()) {
            known = new Codecs(dialect, columns);
            codecs = known;
        }
        return known.byColumn;
    }

    /** Its fields are final, so threads may race to set it. */
    private static final class Codecs {
        final TypeSystem types;
        final Codec[] byColumn;

        Codecs(Dialect dialect, List<Column> columns) {
            this.types = dialect.types();
            this.byColumn = new Codec[columns.size()];
            for (int i = 0; i < byColumn.length; i++) {
                byColumn[i] = dialect.codec(columns.get(i).type());
            }
        }
    }

    /** Whether no leaf has a column past its own index, so that one array can go from columns to leaves, last first. */
    public boolean fitsOverColumns() {
        return fitsOverColumns;
    }

    /** Whether a leaf is of a {@linkplain BasicType#isPlain plain} type. */
    public boolean isPlain(int leaf) {
        return plain[leaf];
    }

    /** The leaves that are not just the column with their own index, last first. The array must not be changed. */
    public int[] unlikeColumns() {
        return unlikeColumns;
    }

    /** Where a leaf's columns start in {@link #columns()}; they end where those of the next start. */
    public int firstColumn(int leaf) {
        return firstColumns[leaf];
    }

    /** Whether an operation cascades along any leaf, or along an association of the embeddables that one collects. */
    public boolean cascades(CascadeType operation) {
        return cascades.contains(operation);
    }

    /** The state of an object. The leaves of a null embeddable are null. */
    public @Nullable Object[] read(@Nullable Object owner) {
        @Nullable Object[] values = new Object[leaves.length];
        if (owner != null) {
            access().read(owner, values);
        }
        return values;
    }

    /** Sets the whole state of an object, with new embeddables. */
    public void write(Object owner, @Nullable Object[] values) {
        access().write(owner, values);
    }

    /** True only if an object's state is as in a snapshot. False means that a closer look is needed. */
    public boolean matches(Object owner, @Nullable Object[] snapshot) {
        return access().matches(owner, snapshot);
    }

    /** Threads race on the count and may each compile, which does no harm: an access has final fields only. */
    private StateAccess access() {
        if (usesUntilCompiled > 0 && --usesUntilCompiled <= 0) {
            access = CompiledAccess.of(this);
        }
        return access;
    }

    /** Whether writing the state calls a setter or a record's constructor. */
    public boolean runsUserCode() {
        return runsUserCode;
    }

    /** Whether reading may give other values than these after writing them, as users' code or a primitive intervenes. */
    public boolean mayAlter(@Nullable Object[] values) {
        boolean alters = runsUserCode;
        for (int i = 0; i < primitives.length && !alters; i++) {
            alters = values[primitives[i]] == null;
        }
        return alters;
    }

    /** Sets one leaf. An embeddable on the way is kept, unless it is null or a record. */
    public void write(Object owner, int leaf, @Nullable Object value) {
        int rest = leaf;
        for (Attribute attribute : attributes) {
            if (attribute.mapping() instanceof EmbeddedMapping embedded) {
                if (rest < embedded.leaves().size()) {
                    Object holder = attribute.get(owner);
                    if (holder == null || embedded.javaType().isRecord()) {
                        @Nullable Object[] values = embedded.leaves().read(holder);
                        values[rest] = value;
                        attribute.set(owner, embedded.assemble(values, 0));
                    } else {
                        embedded.leaves().write(holder, rest, value);
                    }
                    return;
                }
                rest -= embedded.leaves().size();
            } else if (rest-- == 0) {
                attribute.set(owner, value);
                return;
            }
        }
    }

    /** One value for each attribute, from one for each leaf. */
    @Nullable
    Object[] assemble(@Nullable Object[] values, int offset) {
        @Nullable Object[] assembled = new Object[attributes.size()];
        int next = offset;
        for (int i = 0; i < assembled.length; i++) {
            if (attributes.get(i).mapping() instanceof EmbeddedMapping embedded) {
                assembled[i] = embedded.assemble(values, next);
                next += embedded.leaves().size();
            } else {
                assembled[i] = values[next++];
            }
        }
        return assembled;
    }
}
