package dev.precept.core.translate.clauses;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Link;
import dev.precept.core.model.Mapping;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.core.query.EntityName;
import dev.precept.core.query.Expression;
import dev.precept.core.query.Join;
import dev.precept.core.query.Path;
import dev.precept.core.query.Root;
import dev.precept.core.query.Source;
import dev.precept.core.translate.tables.Association;
import dev.precept.core.translate.tables.Columns;
import dev.precept.core.translate.tables.EntityTables;
import dev.precept.core.translate.tables.JoinGroup;
import dev.precept.core.translate.tables.Reach;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.TableSource.Join.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Translates the roots and joins of a from clause, and declares their variables. */
final class FromItems {
    private final Scope scope;
    private final Translation translation;

    FromItems(Scope scope) {
        this.scope = scope;
        this.translation = scope.translation();
    }

    void declare(List<Root> roots) {
        boolean joinsRight = false;
        for (Root root : roots) {
            EntityMapping entity = entityOf(root.source());
            if (entity != null) {
                scope.declareRoot(root.alias(), scope.from().addRoot(entity, Reach.ALL));
            } else if (isQuery(root.source())) {
                JoinGroup group = new JoinGroup(Kind.INNER);
                scope.from().add(group);
                scope.declareRoot(root.alias(), DerivedTable.open(root.source(), group, translation));
            } else {
                pathJoin(new Join(Kind.INNER, false, root.source(), root.alias(), null));
            }
            for (Join join : root.joins()) {
                joinsRight |= join.kind() == Kind.RIGHT;
                EntityMapping joined = entityOf(join.source());
                if (joined != null) {
                    entityJoin(join, joined);
                } else if (isQuery(join.source())) {
                    queryJoin(join);
                } else {
                    pathJoin(join);
                }
            }
        }
        if (joinsRight) {
            // Around a right join, the order of the joins matters, so none can move.
            scope.multiply();
            scope.fetches().forEach(FetchJoin::tie);
        }
    }

    /** The entity that a source names, or null if it is a path or a query. */
    @Nullable
    EntityMapping entityOf(Source source) {
        if (isQuery(source)) {
            return null;
        }
        Names names = new Names(scope);
        if (source instanceof EntityName name) {
            boolean isPath = translation.findEntity(name.name()) == null && names.startsPath(name.name());
            translation.at(name.span());
            return isPath ? null : translation.entity(name);
        }
        String dotted = ((Path) source).dotted();
        String head = ((Path) source).head();
        return dotted == null || head == null || names.startsPath(head) ? null : translation.findEntity(dotted);
    }

    private static boolean isQuery(Source source) {
        return !(source instanceof EntityName || source instanceof Path);
    }

    private JoinGroup groupWithoutPath(Join join) {
        if (join.fetch()) {
            throw translation.problem("Only an association can be fetched. Remove 'fetch', or join along a path.");
        }
        return new JoinGroup(join.kind());
    }

    private void queryJoin(Join join) {
        JoinGroup group = groupWithoutPath(join);
        Term.Items row = DerivedTable.open(join.source(), group, translation);
        scope.declare(join.alias(), new Variable(row));
        scope.multiply();
        List<Columns> holders = new ArrayList<>();
        for (Term item : row.byName().values()) {
            if (item instanceof Term.Reference reference) {
                holders.add(reference.holder());
            }
        }
        close(join, group, holders);
    }

    private void entityJoin(Join join, EntityMapping entity) {
        JoinGroup group = groupWithoutPath(join);
        EntityTables tables = EntityTables.open(entity, group, translation.aliases(), Reach.ALL);
        scope.joins().register(tables);
        scope.declare(join.alias(), new Variable(new Term.Entity(tables)));
        scope.multiply();
        close(join, group, List.of(tables));
    }

    private void pathJoin(Join join) {
        Path path = join.source() instanceof EntityName name
                ? new Path.Identifier(name.name(), name.span())
                : (Path) join.source();
        EntityName subtype = path instanceof Path.Treat treat ? treat.subtype() : null;
        Path untreated = path instanceof Path.Treat treat ? treat.path() : path;
        Paths.Resolved source = scope.paths().resolve(untreated, join.kind() != Kind.INNER);
        if (source.term() instanceof Term.Reference reference) {
            associationJoin(join, source, reference.mapping(), reference.attribute(), reference.holder(), subtype);
        } else if (source.term() instanceof Term.Plural plural) {
            associationJoin(join, source, plural.mapping(), plural.attribute(), plural.holder(), subtype);
        } else {
            alias(join, untreated, subtype == null ? source : scope.paths().treat(source, subtype));
        }
    }

    /** A join to what is already in the row, such as an embeddable or an outer variable, only gives it a name. */
    private void alias(Join join, Path path, Paths.Resolved source) {
        if (source.term() instanceof Term.Open open) {
            open.meet(null);
            throw translation.problem("A constant cannot be joined. Name an entity or an association.");
        }
        Variable same = path instanceof Path.Identifier name ? scope.variable(name.name()) : null;
        scope.declare(
                join.alias(), new Variable(source.term(), source.guard(), same == null ? null : same.association()));
        if (join.kind() == Kind.INNER) {
            scope.require(source.guard());
            scope.where(join.on());
        } else if (join.on() != null) {
            throw translation.problem("An outer join to an embeddable cannot have a condition. Move it to where.");
        }
    }

    private void associationJoin(
            Join join,
            Paths.Resolved source,
            Mapping mapping,
            @Nullable Attribute attribute,
            Columns holder,
            @Nullable EntityName treatedAs) {
        // An outer fetch loads the whole association, and its variable sees only the subclass.
        boolean narrows = treatedAs != null && !(join.fetch() && join.kind() == Kind.LEFT);
        EntityMapping subtype = narrows ? subtype(mapping, Objects.requireNonNull(treatedAs)) : null;
        ReferenceMapping reference = Association.reference(mapping);
        // A right join keeps every target, but not every row of a join table.
        boolean linksFirst = join.kind() == Kind.RIGHT && reference != null && reference.link() instanceof Link.InTable;
        Kind kind = linksFirst ? Kind.INNER : join.kind();
        Association association = new Association(mapping, subtype, kind, translation.aliases()).of(holder);
        JoinGroup group = linksFirst ? new JoinGroup(Kind.RIGHT) : association.group();
        if (linksFirst) {
            scope.from().add(association.group());
            association.openTarget(group);
        }
        Paths.Resolved element = new Paths.Resolved(Term.elementOf(association), SqlPredicate.always());
        if (treatedAs != null && !narrows) {
            element = scope.paths().treat(element, treatedAs);
        }
        Variable variable = new Variable(element.term(), element.guard(), association);
        scope.declare(join.alias(), variable);
        List<Columns> rows = new ArrayList<>(linksFirst ? List.of() : List.of(association.row()));
        if (element.term() instanceof Term.Entity entity) {
            rows.add(entity.tables());
            register(join, source, entity.tables(), subtype == null);
        }
        if (!source.guard().isAlways()) {
            group.on(source.guard());
        }
        close(join, group, rows);
        if (join.fetch() && attribute != null) {
            fetch(join, source, new FetchJoin(attribute, holder, subtype, join.kind(), association, variable));
        } else if (mapping instanceof CollectionMapping) {
            scope.multiply();
        }
    }

    /** Joins a collection that is selected as a whole, which stands for its elements. */
    Paths.Resolved elementsOf(Paths.Resolved collection) {
        Term.Plural plural = (Term.Plural) collection.term();
        Association rows =
                new Association(plural.mapping(), null, Kind.INNER, translation.aliases()).of(plural.holder());
        scope.from().add(rows.group());
        scope.multiply();
        return new Paths.Resolved(Term.elementOf(rows), collection.guard());
    }

    private EntityMapping subtype(Mapping mapping, EntityName name) {
        ReferenceMapping reference = Association.reference(mapping);
        if (reference == null) {
            throw translation.problem("treat(...) needs entities, and this collection holds values.");
        }
        return scope.paths().subtype(reference.target(), name);
    }

    private void register(Join join, Paths.Resolved source, EntityTables target, boolean whole) {
        if (!(source.term() instanceof Term.Reference reference) || join.kind() == Kind.RIGHT) {
            scope.joins().register(target);
            return;
        }
        scope.joins().registerToOne(reference.holder(), target);
        if (whole
                && join.kind() == Kind.INNER
                && join.on() == null
                && source.guard().isAlways()) {
            scope.joins().share(reference, target);
        }
    }

    /** Adds the group only after its condition, so that joins implied by the condition come before it. */
    private void close(Join join, JoinGroup group, List<Columns> rows) {
        Expression on = join.on();
        if (on != null) {
            group.on(scope.joins().inCondition(group, rows, () -> new Conditions(scope).condition(on)));
        }
        scope.from().add(group);
    }

    private void fetch(Join join, Paths.Resolved source, FetchJoin fetch) {
        if (join.on() != null) {
            throw translation.problem("A fetch join cannot have an on condition, as it would load only a part of "
                    + fetch.attribute() + ". Add a second, plain join for the condition.");
        }
        if (!source.guard().isAlways()) {
            fetch.tie();
        }
        String head = join.source() instanceof Path path ? path.head() : null;
        for (FetchJoin earlier : scope.fetches()) {
            if (earlier.brings(fetch.holder())) {
                earlier.adopt(fetch);
                if (head != null && scope.variable(head) == earlier.variable()) {
                    earlier.variable().countUses(-1);
                }
            }
        }
        scope.add(fetch);
    }
}
