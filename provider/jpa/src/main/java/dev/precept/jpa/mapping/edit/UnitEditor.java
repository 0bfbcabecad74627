package dev.precept.jpa.mapping.edit;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.AnnotationValues;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.draft.MappingDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.AddedValues;
import dev.precept.core.model.ManagedClass;
import dev.precept.jpa.mapping.annotation.ClassPath;
import dev.precept.jpa.mapping.read.ClassCollector;
import dev.precept.jpa.mapping.read.DeclaredClass;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import dev.precept.mapping.NamingRule;
import java.lang.annotation.Repeatable;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** The collected classes of a unit, as listeners see them. */
public final class UnitEditor implements DraftUnit {
    final ClassCollector collector;
    final Mistakes mistakes;
    final ClassPath classPath;
    final Map<String, ?> properties;
    private final MappingDraft draft;
    private final Map<Class<?>, ClassEditor> editors = new HashMap<>();
    private boolean finished;

    public UnitEditor(
            ClassCollector collector,
            MappingDraft draft,
            ClassPath classPath,
            Map<String, ?> properties,
            Mistakes mistakes) {
        this.collector = collector;
        this.draft = draft;
        this.classPath = classPath;
        this.properties = properties;
        this.mistakes = mistakes;
    }

    /** Runs the listeners in order, after which nothing can change. */
    public void run(List<Consumer<DraftUnit>> listeners) {
        for (Consumer<DraftUnit> listener : listeners) {
            // What a listener left half done would look like further mistakes.
            if (!mistakes.attempt("Mapping by code", () -> listener.accept(this))) {
                mistakes.throwIfAny();
            }
            List.copyOf(editors.values()).forEach(ClassEditor::settle);
        }
        finished = true;
    }

    @Override
    public List<DraftClass> entities() {
        Set<DraftClass> entities = new LinkedHashSet<>();
        for (DeclaredClass one : collector.classes()) {
            List<DeclaredClass> lineage = collector.lineage(one.javaClass());
            for (int i = lineage.size() - 1; i >= 0; i--) {
                if (lineage.get(i).kind() == ManagedClass.Kind.ENTITY) {
                    entities.add(editorOf(lineage.get(i)));
                }
            }
        }
        return List.copyOf(entities);
    }

    @Override
    public DraftClass entity(Class<?> type) {
        return declare(type, ManagedClass.Kind.ENTITY);
    }

    @Override
    public DraftClass embeddable(Class<?> type) {
        return declare(type, ManagedClass.Kind.EMBEDDABLE);
    }

    @Override
    public DraftClass mappedSuperclass(Class<?> type) {
        return declare(type, ManagedClass.Kind.MAPPED_SUPERCLASS);
    }

    @Override
    public DraftClass addEntity(String name) {
        requireOpen();
        if (entities().stream().anyMatch(entity -> entity.name().equals(name))) {
            throw new Mistake("There is an entity called '" + name + "' already.", "Add one of another name.");
        }
        Field values = EntityClassWriter.define(identifier(name), classPath.loader());
        DeclaredClass added = collector.declare(values.getDeclaringClass(), ManagedClass.Kind.ENTITY);
        return editors.computeIfAbsent(
                added.javaClass(), type -> new ClassEditor(this, added, new AddedValues.InField(values)));
    }

    @Override
    public void addConverter(Class<?> converter, boolean autoApply) {
        requireOpen();
        draft.converters().put(converter, new MappingDraft.Converter(autoApply, true));
    }

    @Override
    public void addNamingRule(NamingRule rule) {
        requireOpen();
        draft.namingRules().add(Objects.requireNonNull(rule, "rule"));
    }

    private ClassEditor declare(Class<?> type, ManagedClass.Kind kind) {
        DeclaredClass found = collector.find(type);
        if (found == null) {
            requireOpen();
            found = collector.declare(type, kind);
        }
        if (found.kind() != kind) {
            throw new Mistake(
                    type.getName() + " is mapped as " + found.kind() + ", so it cannot be " + kind + ".",
                    "Keep one of them.");
        }
        return editorOf(found);
    }

    ClassEditor editorOf(DeclaredClass collected) {
        return editors.computeIfAbsent(
                collected.javaClass(), type -> new ClassEditor(this, collected, new AddedValues.Beside()));
    }

    /** Some annotations with one more, or with further members in the one of its type. */
    Annotations annotated(Annotations before, Class<?> type, Map<String, ?> members, boolean onClass) {
        String name = Annotation.typeOf(type.getName());
        boolean beside = type.isAnnotationPresent(Repeatable.class);
        Annotation earlier = beside ? Annotation.EMPTY : before.get(name);
        Annotation added = new AnnotationValues(
                        Annotation.Origin.CLASS_FILE, className -> classPath.load(className, earlier.origin()))
                .create(type, members, earlier, onClass);
        return (beside ? before : without(before, type)).then(added);
    }

    /** Some annotations without those of a type, and without what such a one holds as a container. */
    static Annotations without(Annotations before, Class<?> type) {
        List<Annotation> unwanted = before.all(Annotation.typeOf(type.getName())).stream()
                .flatMap(one -> one.withRepeated().stream())
                .toList();
        return before.without(unwanted::contains);
    }

    static String identifier(String name) {
        if (!name.matches("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*")) {
            throw new Mistake("Queries could not use the name '" + name + "'.", "Give a Java identifier.");
        }
        return name;
    }

    void requireOpen() {
        if (finished) {
            throw new IllegalStateException("The mapping cannot change any more. Change it within the listener.");
        }
    }
}
