package dev.precept.jpa.hibernate;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.jpa.mapping.annotation.ClassFile;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A package, a class or a member while its annotations are translated. */
final class Site {
    static final String HIBERNATE = "org.hibernate.annotations.";
    static final String MAPPING = "dev.precept.mapping.";

    private static final Pattern CLASS_NAME = Pattern.compile("(?:^|[<;\\[+\\-*])L([^;<]+)");
    private static final List<String> TO_ONE = List.of("ManyToOne", "OneToOne");
    private static final List<String> PLURAL = List.of("OneToMany", "ManyToMany", "ElementCollection");

    final ClassFile file;
    final Classes classes;
    private final String where;
    private final @Nullable String signature;
    private final Findings findings;
    private Annotations annotations;

    /**
     * Describes a place.
     *
     * @param member its key in the class file; null for the class or package itself
     */
    Site(ClassFile file, @Nullable String member, Annotations annotations, Classes classes, Findings findings) {
        this.file = file;
        this.classes = classes;
        this.findings = findings;
        this.annotations = annotations;
        String declared = member == null ? null : file.signatures().getOrDefault(member, member);
        this.signature = declared == null ? null : declared.substring(declared.indexOf(')') + 1);
        this.where = file.className() + (member == null ? "" : "." + member.replaceFirst("\\(.*", "()"));
    }

    Annotations annotations() {
        return annotations;
    }

    boolean has(String type) {
        return annotations.has(type);
    }

    boolean isMember() {
        return signature != null;
    }

    boolean isEntity() {
        return !isMember() && has("Entity");
    }

    boolean isToOne() {
        return TO_ONE.stream().anyMatch(this::has);
    }

    boolean isCollection() {
        return PLURAL.stream().anyMatch(this::has);
    }

    boolean isEmbedded() {
        return has("Embedded") || has("EmbeddedId") || (classes.isEmbeddable(type()) && !has("Convert"));
    }

    /** Whether it is a value in one column. */
    boolean isBasic() {
        return isMember() && !isToOne() && !isCollection() && !isEmbedded();
    }

    boolean isIdOrVersion() {
        return has("Id") || has("EmbeddedId") || has("Version");
    }

    /** The annotation that makes it an association or a collection, or an empty one. */
    Annotation association() {
        return annotations.list().stream()
                .filter(one -> TO_ONE.contains(one.type()) || PLURAL.contains(one.type()))
                .findFirst()
                .orElse(Annotation.EMPTY);
    }

    /** The classes that a member's type names, the outermost first. */
    List<String> types() {
        return CLASS_NAME
                .matcher(signature == null ? "" : signature)
                .results()
                .map(match -> match.group(1).replace('/', '.'))
                .toList();
    }

    /** The class of a member; empty for a primitive, an array or a type variable. */
    String type() {
        return signature != null && signature.startsWith("L") ? types().get(0) : "";
    }

    /** The class of a basic member, if it is a primitive or the JDK's, no enum, and no converter can apply to it. */
    @Nullable
    Class<?> plainClass() {
        boolean known = signature != null && signature.matches("[BCDFIJSZ]|Ljava/[\\w/]+;");
        if (!known || !isBasic() || has("Convert") || classes.mayConvertFromAfar()) {
            return null;
        }
        Class<?> plain =
                MethodType.fromMethodDescriptorString("()" + signature, null).returnType();
        return plain.isEnum() ? null : plain;
    }

    /** Adds a counterpart. One of the same type that was written comes first, and so counts. */
    void add(String type, Map<String, Object> members) {
        annotations = annotations.then(new Annotation(type, members, Annotation.Origin.CLASS_FILE));
    }

    void add(String type) {
        add(type, Map.of());
    }

    /** Sets a member of an annotation, which is added if it is absent. */
    void set(String type, String member, Object value) {
        if (!has(type)) {
            // The column of a primitive takes null once it is declared.
            boolean primitive = type.equals("Column") && signature != null && signature.length() == 1;
            add(type, primitive && !file.annotations().has("Embeddable") ? Map.of("nullable", false) : Map.of());
        }
        Annotation before = annotations.get(type);
        replace(before, before.with(member, value));
    }

    /** The same, unless the member was written. */
    void suggest(String type, String member, Object value) {
        if (!annotations.get(type).has(member)) {
            set(type, member, value);
        }
    }

    /** Adds to a member that is an array. */
    void append(String type, String member, Object value) {
        List<Object> items = new ArrayList<>();
        Object before = annotations.get(type).members().get(member);
        if (before != null) {
            items.addAll(before instanceof List<?> several ? several : List.of(before));
        }
        items.add(value);
        set(type, member, items);
    }

    void remove(String type) {
        annotations = annotations.without(one -> one.type().equals(type));
    }

    void replace(Annotation before, Annotation after) {
        annotations = new Annotations(annotations.list().stream()
                .map(one -> one.equals(before) ? after : one)
                .toList());
    }

    /**
     * Refuses an annotation, or one use of it.
     *
     * @param how what narrows it, such as "on an id"; empty for any use
     */
    void refuse(Annotation annotation, String how, String remedy) {
        findings.refuse(where, nameOf(annotation) + (how.isEmpty() ? "" : " " + how) + " is not supported.", remedy);
    }

    /** Refuses a member, unless it is absent or has one of the harmless values. */
    void refuseMember(Annotation annotation, String member, String remedy, String... harmless) {
        if (!List.of(harmless).containsAll(annotation.texts(member))) {
            refuse(annotation, "with this " + member, remedy);
        }
    }

    void accept(Annotation annotation, String reason) {
        findings.accept(where, nameOf(annotation) + " has no effect.", reason);
    }

    private static String nameOf(Annotation annotation) {
        return "@" + annotation.type().replace(HIBERNATE, "").replace('$', '.');
    }
}
