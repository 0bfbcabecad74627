package dev.precept.testing;

import static dev.precept.testing.Reflect.call;
import static dev.precept.testing.Reflect.instantiate;
import static dev.precept.testing.Reflect.type;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a mapping creates.
 *
 * @param schema a {@code Schema} of the database layer
 */
record MappedSchema(Object schema) {

    /** The database, or its dialect, would not create the schema. */
    static final class Refusal extends Exception {
        private static final long serialVersionUID = 1;

        Refusal(RuntimeException cause) {
            super(cause.getMessage(), cause);
        }
    }

    static MappedSchema ofMapping(Object mapping) {
        return new MappedSchema(call(call(mapping, "model"), "exportedSchema"));
    }

    boolean isEmpty() {
        return toString().equals("[]");
    }

    /** Creates the schema as a unit does, and returns the statements of its diff. */
    List<?> diffAfterCreate(Sandbox sandbox) throws Refusal {
        Object session = call(type("dev.precept.dbal.SqlSession"), "open", sandbox.dataSource());
        try {
            Object placed = placed(schema, sandbox);
            Object ddl = instantiate(type("dev.precept.dbal.ddl.Ddl"), call(call(session, "conversation"), "dialect"));
            try {
                for (String step : List.of("createNamespaces", "create")) {
                    ((List<?>) call(ddl, step, placed)).forEach(sql -> call(session, "execute", sql));
                }
            } catch (RuntimeException e) {
                throw new Refusal(e);
            }
            return (List<?>) call(call(call(call(session, "schema"), "diff", placed), "up"), "sql");
        } finally {
            call(session, "close");
        }
    }

    /** A catalog is a database of the server, as a schema is on MySQL. The sandbox's own stands in for it. */
    private static @Nullable Object placed(@Nullable Object part, Sandbox sandbox) {
        if (part instanceof List<?> parts) {
            return parts.stream().map(each -> placed(each, sandbox)).toList();
        } else if (!(part instanceof Record)) {
            return part;
        } else if (part.getClass() != type("dev.precept.dbal.schema.QualifiedName")) {
            return instantiate(
                    part.getClass(),
                    Stream.of(part.getClass().getRecordComponents())
                            .map(component -> placed(call(part, component.getName()), sandbox))
                            .toArray());
        }
        boolean schemaIsDatabase =
                sandbox.database() == TestDatabase.MARIADB || sandbox.database() == TestDatabase.MYSQL;
        String own = call(part, "catalog") != null || (schemaIsDatabase && call(part, "schema") != null)
                ? sandbox.catalog()
                : null;
        return own == null
                ? part
                : instantiate(
                        part.getClass(),
                        instantiate(type("dev.precept.dbal.schema.Name"), own, true),
                        call(part, "schema"),
                        call(part, "name"));
    }

    @Override
    public String toString() {
        return call(schema, "names").toString();
    }
}
