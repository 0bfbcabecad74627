package dev.precept.core.annotation;

import dev.precept.core.mistake.Mistake;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An annotation, or what stands for one in a mapping file or in code. It holds only the members that were written. Values are text, numbers,
 * booleans, annotations, or lists of these; enum constants are held by name, and so are classes, unless they are loaded.
 *
 * @param type the simple name for an annotation of {@code jakarta.persistence}, and otherwise the full name
 */
public record Annotation(String type, Map<String, Object> members, Origin origin) {

    /**
     * Where an annotation was written.
     *
     * @param place the file and line, for a mapping file
     * @param defaultPackage the package of classes that a mapping file names without one
     */
    public record Origin(@Nullable String place, @Nullable String defaultPackage) {
        public static final Origin CLASS_FILE = new Origin(null, null);

        public boolean isInFile() {
            return place != null;
        }
    }

    private static final String STANDARD = "jakarta.persistence.";

    /** Stands for an annotation that is absent: every member has its default. */
    public static final Annotation EMPTY = new Annotation("", Map.of(), Origin.CLASS_FILE);

    /** The {@link #type} of an annotation class, from its full name. */
    public static String typeOf(String className) {
        return className.startsWith(STANDARD) ? className.substring(STANDARD.length()) : className;
    }

    /** Whether it is one of {@code jakarta.persistence}. */
    public boolean isStandard() {
        return type.indexOf('.') < 0;
    }

    /** The full name of its class. */
    public String className() {
        return isStandard() ? STANDARD + type : type;
    }

    /** An instance of its class, whose absent members have their defaults. The loader finds the classes that it names. */
    public <A extends java.lang.annotation.Annotation> A as(Class<A> annotationClass, @Nullable ClassLoader loader) {
        return AnnotationInstance.of(
                this, annotationClass, name -> ClassNames.load(name, origin, full -> ClassNames.find(full, loader)));
    }

    public boolean has(String member) {
        return members.containsKey(member);
    }

    /** The text of a member, or null if it is absent or empty. */
    public @Nullable String text(String member) {
        String text = textOrEmpty(member);
        return text.isEmpty() ? null : text;
    }

    public String textOrEmpty(String member) {
        List<?> values = values(member);
        return values.isEmpty() ? "" : textOf(values.get(0));
    }

    public String requiredText(String member) {
        String text = text(member);
        if (text == null) {
            throw new Mistake(describe() + " has no " + member + ".", "Give it one.");
        }
        return text;
    }

    public List<String> texts(String member) {
        List<String> texts = new ArrayList<>();
        for (Object value : values(member)) {
            texts.add(textOf(value));
        }
        return List.copyOf(texts);
    }

    public boolean flag(String member, boolean otherwise) {
        return switch (textOrEmpty(member).toLowerCase(Locale.ROOT)) {
            case "" -> otherwise;
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw invalid(member, "Write true or false.");
        };
    }

    public @Nullable Integer number(String member) {
        String text = text(member);
        try {
            return text == null ? null : Integer.valueOf(text);
        } catch (NumberFormatException e) {
            throw invalid(member, "Write a whole number.");
        }
    }

    public int number(String member, int otherwise) {
        Integer number = number(member);
        return number == null ? otherwise : number;
    }

    /** The enum constant that a member names, in any letter case. */
    public <E extends Enum<E>> E constant(String member, E otherwise) {
        return text(member) == null
                ? otherwise
                : constantAmong(member, otherwise.getDeclaringClass().getEnumConstants());
    }

    <E> E constantAmong(String member, E[] constants) {
        E constant = constantNamed(textOrEmpty(member), constants);
        if (constant == null) {
            throw invalid(member, "Write one of " + Arrays.toString(constants) + ".");
        }
        return constant;
    }

    /** The constant that is spelt so, or else one that is in another letter case or with underscores for hyphens. */
    static <E> @Nullable E constantNamed(String text, E[] constants) {
        E similar = null;
        for (E constant : constants) {
            String known = ((Enum<?>) constant).name();
            if (known.equals(text)) {
                return constant;
            }
            similar = known.equalsIgnoreCase(text.replace('-', '_')) ? constant : similar;
        }
        return similar;
    }

    /** The annotation that a member holds, or {@link #EMPTY}. */
    public Annotation nested(String member) {
        List<Annotation> all = allNested(member);
        return all.isEmpty() ? EMPTY : all.get(0);
    }

    public List<Annotation> allNested(String member) {
        List<Annotation> all = new ArrayList<>();
        for (Object value : values(member)) {
            if (value instanceof Annotation annotation) {
                all.add(annotation);
            }
        }
        return all;
    }

    /** This annotation, and then those that it holds if it is the container of repeated ones. */
    public List<Annotation> withRepeated() {
        List<Annotation> all = allNested("value");
        all.add(0, this);
        return all;
    }

    /** A copy with one member set. */
    public Annotation with(String member, Object value) {
        Map<String, Object> changed = new HashMap<>(members);
        changed.put(member, value);
        return new Annotation(type, changed, origin);
    }

    /** The mistake of a member whose value cannot be used. */
    public Mistake invalid(String member, String remedy) {
        return new Mistake(describe() + " cannot have '" + textOrEmpty(member) + "' as its " + member + ".", remedy);
    }

    /** Names this annotation for a message. */
    public String describe() {
        return origin.isInFile() ? "The " + type + " element at " + origin.place() : "@" + type;
    }

    private static String textOf(Object value) {
        return value instanceof Class<?> loaded ? loaded.getTypeName() : value.toString();
    }

    List<?> values(String member) {
        Object value = members.get(member);
        if (value == null) {
            return List.of();
        }
        return value instanceof List<?> list ? list : List.of(value);
    }
}
