package dev.precept.tools.mapping;

import static java.util.stream.Collectors.joining;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.EmbeddedMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.dbal.text.Spelling;
import dev.precept.tools.command.Command;
import dev.precept.tools.command.CommandException;
import dev.precept.tools.command.CommandException.Outcome;
import dev.precept.tools.command.TextTable;
import dev.precept.tools.command.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Checks the mapping, and lists its entities or the attributes of one. */
public record MappingInfo(@Nullable String entity) implements Command {

    @Override
    public void run(Workspace workspace) {
        Model model = workspace.model();
        if (entity == null) {
            workspace.face().print(overview(model));
            int count = model.entities().size();
            workspace.face().note("The mapping is valid. It has " + count + (count == 1 ? " entity." : " entities."));
        } else {
            workspace.face().print(details(find(model, entity)));
        }
    }

    private static String overview(Model model) {
        TextTable table = new TextTable(List.of("Entity", "Class", "Table", "Id"));
        model.entities().stream()
                .sorted(Comparator.comparing(EntityMapping::name))
                .forEach(entity -> table.add(List.of(
                        entity.name(),
                        entity.javaType().getName(),
                        tables(entity),
                        entity.identifier().attributes().stream()
                                .map(Attribute::name)
                                .collect(joining(", ")))));
        return table.toString();
    }

    private static EntityMapping find(Model model, String name) {
        for (EntityMapping entity : model.entities()) {
            if (entity.name().equals(name) || entity.javaType().getName().equals(name)) {
                return entity;
            }
        }
        List<String> names = model.entities().stream().map(EntityMapping::name).toList();
        throw new CommandException(
                Outcome.USAGE, "There is no entity named '" + name + "'." + Spelling.suggestion(name, names));
    }

    private static String details(EntityMapping entity) {
        TextTable table = new TextTable(List.of("Attribute", "Type", "Columns", "Notes"));
        addAll(table, entity, "", entity.attributes());
        EntityMapping supertype = entity.supertype();
        return entity.name() + " (" + entity.javaType().getName() + ") in " + tables(entity)
                + (supertype == null
                        ? ""
                        : ", extends " + supertype.name() + " by "
                                + entity.storage().strategy())
                + "\n\n" + table;
    }

    private static void addAll(TextTable table, EntityMapping entity, String prefix, List<Attribute> attributes) {
        for (Attribute attribute : attributes) {
            List<String> notes = new ArrayList<>();
            if (entity.identifier().attributes().contains(attribute)) {
                notes.add(entity.identifier().generated() == null ? "id" : "generated id");
            } else if (attribute.equals(entity.version())) {
                notes.add("version");
            } else if (!attribute.optional()
                    || (attribute.mapping() instanceof BasicMapping basic
                            && !basic.column().nullable())) {
                notes.add("required");
            }
            notes.addAll(association(attribute));
            table.add(
                    List.of(prefix + attribute.name(), type(attribute), columns(attribute), String.join(", ", notes)));
            if (attribute.mapping() instanceof EmbeddedMapping embedded) {
                addAll(table, entity, prefix + attribute.name() + ".", embedded.attributes());
            }
        }
    }

    private static String type(Attribute attribute) {
        String type = attribute.javaType().getSimpleName();
        return attribute.mapping() instanceof CollectionMapping collection
                ? type + " of " + collection.elementType().getSimpleName()
                : type;
    }

    private static String columns(Attribute attribute) {
        if (attribute.mapping() instanceof CollectionMapping collection) {
            return "in " + collection.table();
        } else if (attribute.mapping() instanceof BasicMapping basic) {
            return basic.column().name() + " " + words(basic.column().type());
        }
        return attribute.mapping() instanceof EmbeddedMapping
                ? ""
                : attribute.mapping().columns().stream()
                        .map(Column::name)
                        .map(Object::toString)
                        .collect(joining(", "));
    }

    private static List<String> association(Attribute attribute) {
        ReferenceMapping reference = attribute.association();
        if (reference == null) {
            return List.of();
        }
        boolean lazy = attribute.mapping() instanceof CollectionMapping many ? many.lazy() : reference.lazy();
        List<String> notes = new ArrayList<>(List.of(words(reference.kind()), lazy ? "lazy" : "eager"));
        if (reference.mappedBy() != null) {
            notes.add("mapped by " + reference.mappedBy());
        }
        if (!reference.cascades().isEmpty()) {
            notes.add(reference.cascades().stream()
                    .sorted()
                    .map(MappingInfo::words)
                    .collect(joining(" ", "cascades ", "")));
        }
        if (reference.orphanRemoval()) {
            notes.add("removes orphans");
        }
        return notes;
    }

    private static String tables(EntityMapping entity) {
        return entity.storage().tables().stream()
                .map(table -> table.name().toString())
                .collect(joining(", "));
    }

    private static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
