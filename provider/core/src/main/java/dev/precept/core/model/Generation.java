package dev.precept.core.model;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.mapping.IdGenerator;
import java.util.function.Supplier;

/** How ids are generated. {@code AUTO} is resolved to one of these. Equal generations share one generator. */
public sealed interface Generation {

    /** From a sequence whose values are the tops of blocks. */
    record Sequence(QualifiedName name, long initialValue, int allocationSize) implements Generation {}

    /** From the row of a table whose {@code keyColumn} holds {@code key}. */
    record Table(
            QualifiedName table, Name keyColumn, Name valueColumn, String key, long initialValue, int allocationSize)
            implements Generation {}

    /** By the identity column. */
    record Identity(QualifiedName table, Name column) implements Generation {}

    /** By a class of the application's. The supplier gives the same instance each time. */
    record Custom(Supplier<IdGenerator<?>> generator) implements Generation {}

    /** A random UUID, or its text. */
    record Uuid() implements Generation {}
}
