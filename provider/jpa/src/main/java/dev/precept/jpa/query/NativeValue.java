package dev.precept.jpa.query;

import dev.precept.core.model.BasicType;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Identifier;
import dev.precept.core.model.Keys;
import dev.precept.core.model.Model;
import dev.precept.core.type.BasicTypes;
import dev.precept.dbal.type.SqlType;
import org.jspecify.annotations.Nullable;

/** An argument of native SQL or of a procedure, as the database takes it. With no mapping to go by, its class decides. */
record NativeValue(SqlType type, @Nullable Object value) {

    static NativeValue of(@Nullable Object argument, Model model) {
        if (argument == null) {
            return new NativeValue(SqlType.OTHER, null);
        }
        EntityMapping entity = model.entity(argument.getClass());
        if (entity != null) {
            return idOf(argument, entity);
        }
        BasicType basic = BasicTypes.of(BasicTypes.classOf(argument));
        return basic == null
                ? new NativeValue(SqlType.OTHER, argument)
                : new NativeValue(basic.sqlType(), basic.toDatabase(argument));
    }

    private static NativeValue idOf(Object argument, EntityMapping entity) {
        Identifier identifier = entity.identifier();
        if (identifier.columns().size() > 1) {
            throw new IllegalArgumentException(
                    "A " + entity
                            + " cannot be one parameter of native SQL, as its id has several columns. Pass the parts of the id.");
        }
        Object key = identifier.keyOf(argument);
        return new NativeValue(identifier.columns().get(0).type(), key == null ? null : Keys.part(key, 0));
    }
}
