package dev.precept.core.translate.statements;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.JoinColumns;
import dev.precept.core.translate.clauses.FetchJoin;
import dev.precept.core.translate.clauses.Scope;
import dev.precept.core.translate.clauses.Translation;
import dev.precept.core.translate.tables.Association;
import dev.precept.core.translate.tables.Columns;
import dev.precept.core.translate.tables.EntityTables;
import dev.precept.core.translate.tables.Reach;
import dev.precept.core.translate.values.Slot;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.TableSource.Join.Kind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an association that belong to the keys which a statement runs for.
 *
 * @param declarer the topmost class that has the attribute, so that one statement serves owners of all classes
 * @param ownerKey the key of each row's owner
 */
record OwnedRows(
        Scope scope, EntityMapping declarer, Attribute attribute, Association rows, List<SqlExpression> ownerKey) {
    /** Joins the owner's table only if the association's rows do not hold the owner's key. */
    static OwnedRows open(
            Translation translation,
            EntityMapping owner,
            Attribute attribute,
            @Nullable EntityMapping subtype,
            boolean single) {
        Scope scope = new Scope(translation, null);
        EntityMapping declarer = declarer(owner, attribute);
        JoinColumns columns = Association.ownerColumns(attribute.mapping());
        Association rows = new Association(attribute.mapping(), subtype, Kind.INNER, translation.aliases());
        List<SqlExpression> ownerKey = rows.link();
        if (columns == null || !columns.toKey()) {
            EntityTables tables = scope.from().addRoot(declarer, Reach.NONE);
            rows.of(tables);
            ownerKey = tables.key();
        }
        scope.from().add(rows.group());
        scope.require(Slot.byKeys(ownerKey, single));
        return new OwnedRows(scope, declarer, attribute, rows, ownerKey);
    }

    static EntityMapping declarer(EntityMapping entity, Attribute attribute) {
        return entity.root().withDescendants().stream()
                .filter(candidate -> candidate.leaves().indexOf(attribute) >= 0)
                .findFirst()
                .orElse(entity.root());
    }

    /** Makes them a fetch of their scope. */
    FetchJoin fetch() {
        return FetchJoin.of(
                scope, attribute, new Columns.Known(declarer.identifier().columns(), ownerKey), rows);
    }
}
