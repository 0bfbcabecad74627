package dev.precept.tools.entities.source;

import dev.precept.core.annotation.Annotation;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes annotation values as source. A mapping file holds only text, so an annotation's class says what it means. */
final class AnnotationWriter {
    private static final List<String> FIRST = List.of(
            "value",
            "name",
            "mappedBy",
            "strategy",
            "fetch",
            "referencedColumnName",
            "sequenceName",
            "nullable",
            "length",
            "precision",
            "scale",
            "joinColumns");

    private final Imports imports;
    private final ClassLoader loader;

    /** Code that stands on one line if it fits, and otherwise with each part on its own. */
    private record Group(String open, List<Group> parts, String close) {
        static Group of(String code) {
            return new Group(code, List.of(), "");
        }

        String flat() {
            return open + parts.stream().map(Group::flat).collect(Collectors.joining(", ")) + close;
        }

        String within(String indent) {
            if (parts.isEmpty() || indent.length() + flat().length() < JavaText.WIDTH) {
                return flat();
            }
            String deeper = indent + (close.equals("}") ? "    " : "        ");
            return open
                    + parts.stream()
                            .map(part -> "\n" + deeper + part.within(deeper))
                            .collect(Collectors.joining(","))
                    + (close.equals("}") ? "\n" + indent : "")
                    + close;
        }
    }

    AnnotationWriter(Imports imports, ClassLoader loader) {
        this.imports = imports;
        this.loader = loader;
    }

    /** One annotation on each line. */
    String lines(List<Annotation> annotations, String indent) {
        StringBuilder lines = new StringBuilder();
        for (Annotation annotation : annotations) {
            try {
                Class<?> type = Class.forName(annotation.className(), false, loader);
                lines.append(indent)
                        .append(annotation(annotation, type).within(indent))
                        .append('\n');
            } catch (ClassNotFoundException e) {
                throw new IllegalArgumentException(
                        annotation.describe() + " needs " + annotation.className() + " on the class path.", e);
            }
        }
        return lines.toString();
    }

    /** What only a mapping file needs, such as the name of the attribute, is no member and so is left out. */
    private Group annotation(Annotation annotation, Class<?> type) {
        List<Method> members = Stream.of(type.getDeclaredMethods())
                .filter(member -> annotation.has(member.getName()))
                .sorted(Comparator.comparing((Method member) ->
                                FIRST.contains(member.getName()) ? FIRST.indexOf(member.getName()) : FIRST.size())
                        .thenComparing(Method::getName))
                .toList();
        String name = "@" + imports.type(type.getName());
        List<Group> parts = new ArrayList<>();
        for (Method member : members) {
            Group value = member(annotation, member);
            boolean bare = members.size() == 1 && member.getName().equals("value");
            parts.add(new Group((bare ? "" : member.getName() + " = ") + value.open(), value.parts(), value.close()));
        }
        return parts.isEmpty() ? Group.of(name) : new Group(name + "(", parts, ")");
    }

    private Group member(Annotation annotation, Method member) {
        Class<?> type = member.getReturnType();
        Object stated = annotation.members().get(member.getName());
        List<Group> values = new ArrayList<>();
        for (Object value : stated instanceof List<?> list ? list : Arrays.asList(stated)) {
            Class<?> element = type.isArray() ? type.getComponentType() : type;
            values.add(
                    value instanceof Annotation nested
                            ? annotation(nested, element)
                            : Group.of(constant(
                                    annotation.with(member.getName(), String.valueOf(value)),
                                    member.getName(),
                                    element)));
        }
        return values.size() == 1 ? values.get(0) : new Group("{", values, "}");
    }

    private String constant(Annotation annotation, String member, Class<?> type) {
        String text = annotation.textOrEmpty(member);
        if (type == String.class) {
            return JavaText.literal(text);
        } else if (type == Class.class) {
            return imports.type(text) + ".class";
        } else if (type == boolean.class) {
            return String.valueOf(annotation.flag(member, true));
        } else if (type == char.class && text.length() == 1) {
            return text.equals("'") ? "'\\''" : JavaText.literal(text).replaceAll("^\"|\"$", "'");
        } else if (type.isEnum()) {
            List<String> names = Stream.of(type.getEnumConstants())
                    .map(constant -> ((Enum<?>) constant).name())
                    .toList();
            return imports.type(type.getName()) + "."
                    + names.stream()
                            .filter(text::equalsIgnoreCase)
                            .findFirst()
                            .orElseThrow(() -> invalid(annotation, member, "Write one of " + names + "."));
        } else if (type == int.class) {
            int number = annotation.number(member, 0);
            return number == Integer.MAX_VALUE
                    ? imports.type("java.lang.Integer") + ".MAX_VALUE"
                    : String.valueOf(number);
        }
        try {
            return new BigDecimal(text).toPlainString() + (type == long.class ? "L" : type == float.class ? "f" : "");
        } catch (NumberFormatException e) {
            throw invalid(annotation, member, "Write a " + type.getSimpleName() + ".");
        }
    }

    /** Returns the supertype, because the core does not export its own to this module. */
    private static RuntimeException invalid(Annotation annotation, String member, String remedy) {
        return annotation.invalid(member, remedy);
    }
}
