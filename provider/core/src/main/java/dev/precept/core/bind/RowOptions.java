package dev.precept.core.bind;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.JoinColumns;
import dev.precept.core.model.Link;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.dbal.schema.ForeignKey;
import jakarta.persistence.InheritanceType;
import java.util.List;

/** Binds Precept's annotations that bear on an entity's rows and keys as a whole. */
final class RowOptions {
    static final String ON_DELETE = "dev.precept.mapping.OnDelete";

    private RowOptions() {}

    /** Gives the action to the foreign key by which an attribute's rows, or its owner's, refer. */
    static void onDelete(PendingUnit unit, Mapping mapping, Annotation stated) {
        JoinColumns columns = mapping instanceof CollectionMapping collection ? collection.owner() : null;
        if (mapping instanceof ReferenceMapping reference) {
            Link link = reference.link();
            columns = link instanceof Link.InOwner own
                    ? own.target()
                    : link instanceof Link.InTarget inverse ? inverse.owner() : ((Link.InTable) link).owner();
        }
        if (columns == null) {
            throw new Mistake("@OnDelete is for an association or a collection.", "Remove it.");
        }
        unit.schema.named(columns.table()).onDelete(Columns.names(columns.columns()), action(stated));
    }

    /** The same for the key by which a joined subclass's table refers to the one above it. */
    static void onDelete(PendingUnit unit, PendingEntity entity, Annotation stated) {
        if (entity.parent == null || entity.strategy != InheritanceType.JOINED) {
            throw new Mistake("On a class, @OnDelete is for a joined subclass.", "Move it to an association.");
        }
        entity.table.onDelete(Columns.names(unit.tables.keyColumns(entity)), action(stated));
    }

    private static ForeignKey.Action action(Annotation stated) {
        return stated.constant("value", ForeignKey.Action.NO_ACTION);
    }

    /** Checks that a statement has a parameter for each value that it will be given, in an order that is beyond doubt. */
    static void checkDeleteSql(EntityMapping entity, Annotation stated) {
        List<String> id = entity.identifier().leaves().list().stream()
                .map(Attribute::path)
                .toList();
        if (!id.equals(id.stream().sorted().toList())) {
            // Hibernate binds them alphabetically.
            throw new Mistake(
                    "Its SQL for deletes could take the parts of its id, " + id + ", in two orders.",
                    "Declare them in alphabetical order, and give the SQL that order.");
        }
        Attribute version = entity.version();
        boolean versioned = version != null
                && (entity.storage().strategy() != InheritanceType.JOINED
                        || entity.supertype() == null
                        || entity.supertype().version() == null);
        int needed = entity.identifier().columns().size() + (versioned ? 1 : 0);
        String bare =
                stated.requiredText("value").replaceAll("(?s)'[^']*'|\"[^\"]*\"|--[^\\n]*|/\\*.*?\\*/|\\?\\?", "");
        long found = bare.chars().filter(sign -> sign == '?').count();
        if (found != needed) {
            throw new Mistake(
                    "Its SQL for deletes has " + found + " parameter(s), but is given " + needed + ".",
                    "Write a ? for each column of the id" + (versioned ? ", and then one for the version." : "."));
        }
    }
}
