package dev.precept.core.query;

import org.jspecify.annotations.Nullable;

/** A way to a value through variables and attributes. */
public sealed interface Path extends Expression, Source {

    /** The path as dotted text, if it has nothing but names; otherwise null. */
    default @Nullable String dotted() {
        if (this instanceof Member member) {
            String parent = member.parent().dotted();
            return parent == null ? null : parent + "." + member.name();
        }
        return this instanceof Identifier identifier ? identifier.name() : null;
    }

    /** The name that it starts with, looking through downcasts; null if it starts with a map operator. */
    default @Nullable String head() {
        if (this instanceof Member member) {
            return member.parent().head();
        }
        if (this instanceof Treat treat) {
            return treat.path().head();
        }
        return this instanceof Identifier identifier ? identifier.name() : null;
    }

    /**
     * A bare name. In this order, it may be a variable (in any letter case), an attribute of {@code this}, an entity
     * name, or the start of an enum constant's name.
     */
    record Identifier(String name, Span span) implements Path {
        public Identifier(String name) {
            this(name, Span.NONE);
        }

        /** These are no keywords, and only in small letters, so that attributes and constants can have their names. */
        public boolean mayNameThePresent() {
            return switch (name) {
                case "local_date", "local_time", "local_datetime", "instant", "current_instant" -> true;
                default -> false;
            };
        }
    }

    /** {@code parent.name}. */
    record Member(Path parent, String name, Span span) implements Path {
        public Member(Path parent, String name) {
            this(parent, name, Span.NONE);
        }
    }

    /** {@code treat(path as Subtype)}. */
    record Treat(Path path, EntityName subtype) implements Path {}

    /** {@code key(variable)}, for a variable joined to a map. */
    record Key(Path map) implements Path {}

    /** {@code value(variable)}, for a variable joined to a map. */
    record Value(Path map) implements Path {}
}
