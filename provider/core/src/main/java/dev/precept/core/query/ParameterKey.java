package dev.precept.core.query;

/** What tells one parameter of a query from another. */
public sealed interface ParameterKey {
    /** Whether it stands for a value that the user does not bind, and whose class the plan was made for. */
    default boolean isConstant() {
        return this instanceof Lifted || this instanceof OfFunction;
    }

    /** {@code :name}, or a Criteria parameter with a name. */
    record Named(String name) implements ParameterKey {
        // Written out, because linking a record's own methods would slow the first query by tens of milliseconds.
        @Override
        public boolean equals(Object other) {
            return other instanceof Named that && name.equals(that.name);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }

        @Override
        public String toString() {
            return ":" + name;
        }
    }

    /** {@code ?1}. */
    record Positional(int position) implements ParameterKey {
        @Override
        public String toString() {
            return "?" + position;
        }
    }

    /** A Criteria parameter without a name, numbered in the order met. */
    record Anonymous(int index) implements ParameterKey {
        @Override
        public String toString() {
            return "#" + index;
        }
    }

    /** A Criteria literal, taken out of the tree so that queries that differ only in values share a plan. */
    record Lifted(int index) implements ParameterKey {
        @Override
        public String toString() {
            return "literal #" + index;
        }
    }

    /** A value that a function of the unit has bound, in one of a statement's expansions. */
    record OfFunction(int expansion, int index) implements ParameterKey {}

    /** A parameter of a filter, whose value the session has. */
    record OfFilter(String filter, String name) implements ParameterKey {
        @Override
        public String toString() {
            return ":" + name + " of the filter '" + filter + "'";
        }
    }
}
