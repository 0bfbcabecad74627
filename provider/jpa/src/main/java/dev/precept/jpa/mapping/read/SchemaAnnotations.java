package dev.precept.jpa.mapping.read;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.annotation.Annotations;
import dev.precept.core.draft.ColumnDraft;
import dev.precept.core.draft.GeneratorDraft;
import dev.precept.core.draft.JoinDraft;
import dev.precept.core.draft.LinkTableDraft;
import dev.precept.core.draft.Namespace;
import dev.precept.core.draft.TableDraft;
import jakarta.persistence.ConstraintMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the annotations that describe tables, columns, joins and generators, which share most of their members. */
final class SchemaAnnotations {

    private SchemaAnnotations() {}

    static TableDraft table(Annotation table) {
        return table(table, "name");
    }

    static ColumnDraft column(Annotation column) {
        if (column.members().isEmpty()) {
            return ColumnDraft.DEFAULT;
        }
        return new ColumnDraft(
                column.text("name"),
                column.text("table"),
                column.flag("unique", false),
                column.has("nullable") ? column.flag("nullable", true) : null,
                column.flag("insertable", true),
                column.flag("updatable", true),
                new ColumnDraft.Size(
                        column.number("length"),
                        column.number("precision"),
                        column.number("scale"),
                        column.number("secondPrecision")),
                column.text("columnDefinition"),
                column.text("options"),
                checks(column),
                column.text("comment"));
    }

    /** The join that the repeatable annotation of a type describes, with its container. */
    static JoinDraft join(Annotations annotations, String type) {
        return join(annotations.all(type), annotations.get(type + "s").nested("foreignKey"));
    }

    /** Join columns, with the foreign key of their holder or else that of the first of them that has one. */
    static JoinDraft join(List<Annotation> columns, Annotation foreignKey) {
        if (columns.isEmpty() && foreignKey.members().isEmpty()) {
            return JoinDraft.DEFAULT;
        }
        Annotation key = foreignKey;
        List<JoinDraft.JoinColumn> joinColumns = new ArrayList<>();
        for (Annotation column : columns) {
            joinColumns.add(new JoinDraft.JoinColumn(column(column), column.text("referencedColumnName")));
            key = key.members().isEmpty() ? column.nested("foreignKey") : key;
        }
        return new JoinDraft(
                joinColumns,
                new JoinDraft.ForeignKey(
                        key.constant("value", ConstraintMode.CONSTRAINT) != ConstraintMode.NO_CONSTRAINT,
                        key.text("name"),
                        key.text("foreignKeyDefinition"),
                        key.text("options")));
    }

    /** A join table or a collection table. */
    static LinkTableDraft linkTable(Annotation table) {
        if (table.members().isEmpty()) {
            return LinkTableDraft.DEFAULT;
        }
        return new LinkTableDraft(
                table(table),
                join(table.allNested("joinColumns"), table.nested("foreignKey")),
                join(table.allNested("inverseJoinColumns"), table.nested("inverseForeignKey")));
    }

    /** The generator that an annotation declares; null if it is of another type. */
    static @Nullable GeneratorDraft generator(Annotation generator, Namespace defaults) {
        if (generator.type().equals("SequenceGenerator")) {
            return new GeneratorDraft.Sequence(
                    generator.text("name"),
                    generator.text("sequenceName"),
                    namespace(generator).or(defaults),
                    generator.number("initialValue", 1),
                    generator.number("allocationSize", GeneratorDraft.DEFAULT_BLOCK),
                    generator.text("options"));
        }
        if (generator.type().equals("TableGenerator")) {
            TableDraft table = table(generator, "table");
            return new GeneratorDraft.Table(
                    generator.text("name"),
                    new TableDraft(
                            table.name(),
                            table.namespace().or(defaults),
                            table.uniques(),
                            table.indexes(),
                            table.checks(),
                            table.comment(),
                            table.options()),
                    generator.text("pkColumnName"),
                    generator.text("valueColumnName"),
                    generator.text("pkColumnValue"),
                    generator.number("initialValue", 0),
                    generator.number("allocationSize", GeneratorDraft.DEFAULT_BLOCK));
        }
        return null;
    }

    static Namespace namespace(Annotation holder) {
        return new Namespace(holder.text("catalog"), holder.text("schema"));
    }

    private static TableDraft table(Annotation table, String nameMember) {
        List<TableDraft.Unique> uniques = new ArrayList<>();
        for (Annotation unique : table.allNested("uniqueConstraints")) {
            uniques.add(
                    new TableDraft.Unique(unique.text("name"), unique.texts("columnNames"), unique.text("options")));
        }
        List<TableDraft.Index> indexes = new ArrayList<>();
        for (Annotation index : table.allNested("indexes")) {
            indexes.add(new TableDraft.Index(
                    index.text("name"),
                    index.requiredText("columnList"),
                    index.flag("unique", false),
                    index.text("options")));
        }
        return new TableDraft(
                table.text(nameMember),
                namespace(table),
                uniques,
                indexes,
                checks(table),
                table.text("comment"),
                table.text("options"));
    }

    private static List<TableDraft.Check> checks(Annotation holder) {
        List<TableDraft.Check> checks = new ArrayList<>();
        for (Annotation check : holder.allNested("check")) {
            checks.add(
                    new TableDraft.Check(check.text("name"), check.requiredText("constraint"), check.text("options")));
        }
        return checks;
    }
}
