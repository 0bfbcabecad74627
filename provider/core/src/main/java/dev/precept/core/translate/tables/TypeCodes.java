package dev.precept.core.translate.tables;

import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.result.ResultItem;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.type.SqlType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The values that stand for the classes of one hierarchy in SQL: its discriminator's, or, where it has none, each class's
 * position in the hierarchy.
 */
public record TypeCodes(EntityMapping root) {

    public static TypeCodes of(EntityMapping entity) {
        return new TypeCodes(entity.root());
    }

    public SqlType sqlType() {
        Column discriminator = root.storage().discriminator();
        return discriminator == null ? SqlType.INTEGER : discriminator.type();
    }

    /** The code of a class. One that no row can have, being abstract or of another hierarchy, gets a spare code. */
    public Object code(EntityMapping entity) {
        if (root.storage().discriminator() == null) {
            return root.withDescendants().indexOf(entity);
        }
        Object value = entity.root() == root ? entity.storage().discriminatorValue() : null;
        if (value != null) {
            return value;
        }
        return sqlType().isText() ? "(" + entity.name() + ")" : (Object) Integer.MIN_VALUE;
    }

    public SqlExpression literal(EntityMapping entity) {
        return new SqlExpression.Literal(sqlType(), code(entity));
    }

    /** The condition that a code is that of an entity or of one below it. */
    public SqlPredicate isA(SqlExpression code, EntityMapping entity) {
        List<SqlExpression> codes = concrete(entity).stream().map(this::literal).toList();
        return codes.size() == 1 ? SqlPredicate.equal(code, codes.get(0)) : new SqlPredicate.InList(code, codes);
    }

    /** Every class by its code. */
    public Map<Object, EntityMapping> entities() {
        Map<Object, EntityMapping> entities = new HashMap<>();
        for (EntityMapping entity : root.withDescendants()) {
            entities.put(ResultItem.Type.unpadded(code(entity)), entity);
        }
        return Map.copyOf(entities);
    }

    /** The classes from an entity downwards that can have instances. */
    public static List<EntityMapping> concrete(EntityMapping entity) {
        return entity.withDescendants().stream()
                .filter(candidate -> !candidate.isAbstract())
                .toList();
    }
}
