package dev.precept.core.translate.clauses;

import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.core.query.EntityName;
import dev.precept.core.query.Expression;
import dev.precept.core.query.InvalidQueryException;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.query.Span;
import dev.precept.core.translate.custom.Customizations;
import dev.precept.core.translate.custom.Expansion;
import dev.precept.core.translate.custom.OpenCall;
import dev.precept.core.translate.tables.Aliases;
import dev.precept.core.translate.tables.EntityTables;
import dev.precept.core.translate.tables.Formulas;
import dev.precept.core.translate.values.ParameterUse;
import dev.precept.core.translate.values.ValueType;
import dev.precept.core.type.BasicTypes;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.text.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What all the scopes of one statement share. Used by one thread, once. */
public final class Translation implements Formulas {
    private static final int MAX_DEPTH = 20;

    private final Unit unit;
    private final Map<ParameterKey, Class<?>> argumentClasses;
    private final Aliases aliases = new Aliases(this);
    private final List<ParameterUse> parameters = new ArrayList<>();
    private List<OpenCall> openCalls = List.of();
    private Span place = Span.NONE;
    private @Nullable Map<String, DerivedTable.Recursion> recursions;
    /** How many texts of functions and filters are around the present place. */
    private int depth;

    private boolean readsUnknownTables;

    /**
     * Starts a translation.
     *
     * @param argumentClasses the classes of those arguments that are not what the query alone suggests
     */
    Translation(Unit unit, Map<ParameterKey, Class<?>> argumentClasses) {
        this.unit = unit;
        this.argumentClasses = argumentClasses;
    }

    public Model model() {
        return unit.model();
    }

    public Aliases aliases() {
        return aliases;
    }

    @Override
    public SqlExpression compute(Column column, EntityTables row) {
        return SqlCondition.formula(column, row, new Scope(this, null));
    }

    /** Every place met so far where a parameter stands. */
    public List<ParameterUse> parameters() {
        return Collections.unmodifiableList(parameters);
    }

    /** Whether a parameter that users bind is among the uses from an index on. */
    boolean hasParameterSince(int first) {
        return parameters.stream().skip(first).anyMatch(use -> !use.key().isConstant());
    }

    void use(ParameterUse use) {
        parameters.add(use);
    }

    /** The best that is known of a parameter's class. */
    Class<?> classOf(Expression.Parameter parameter) {
        return argumentClasses.getOrDefault(parameter.key(), BasicTypes.boxed(parameter.type()));
    }

    Dialect dialect() {
        return unit.dialect().get();
    }

    Customizations custom() {
        return unit.custom();
    }

    /** Notes that text at a place is beyond the specification. That of functions and filters may be. */
    void extension(String what, Span span) {
        if (custom().isStrict() && span.isKnown() && depth == 0) {
            throw InvalidQueryException.notStandard(what, span);
        }
    }

    /** The recursive queries whose steps are being translated, by name. */
    Map<String, DerivedTable.Recursion> recursions() {
        if (recursions == null) {
            recursions = new HashMap<>();
        }
        return recursions;
    }

    /** The type that values of a class have: an entity's, or the usual one. */
    ValueType typeOf(Class<?> javaType) {
        EntityMapping entity = model().entity(javaType);
        return entity == null ? ValueType.Basic.of(javaType) : new ValueType.Entity(entity);
    }

    /** Translates the text of a function or a filter, and then comes back to the place in the query. */
    <T> T aside(Supplier<T> work) {
        if (++depth > MAX_DEPTH) {
            throw problem("Functions are defined by each other more than " + MAX_DEPTH
                    + " levels deep. None may call itself.");
        }
        Span before = place;
        T result = work.get();
        place = before;
        depth--;
        return result;
    }

    List<Expansion> expansions() {
        return unit.expansions();
    }

    void leaveOpen(OpenCall call) {
        openCalls =
                Stream.concat(openCalls.stream(), Stream.of(call)).distinct().toList();
    }

    /** The calls that had no text, and for which null stands in the SQL. */
    public List<OpenCall> openCalls() {
        return openCalls;
    }

    void noteUnknownTables() {
        readsUnknownTables = true;
    }

    /** Whether SQL of the user's in it may read tables that {@link Aliases#tables} lacks. */
    public boolean readsUnknownTables() {
        return readsUnknownTables;
    }

    /** Notes where in the text the translation is, for problems with nodes that have no place of their own. */
    public void at(Span span) {
        place = span;
    }

    /** A problem at the name that was resolved last. */
    public InvalidQueryException problem(String message) {
        return new InvalidQueryException(message, place);
    }

    /** The entity with this entity name or class name, if any. */
    @Nullable
    EntityMapping findEntity(String name) {
        EntityMapping named = model().entityNamed(name);
        if (named != null) {
            return named;
        }
        for (EntityMapping entity : model().entities()) {
            if (name.equals(entity.javaType().getName())
                    || name.equals(entity.javaType().getCanonicalName())) {
                return entity;
            }
        }
        return null;
    }

    public EntityMapping entity(EntityName name) {
        at(name.span());
        EntityMapping entity = findEntity(name.name());
        if (entity == null) {
            String suggestion = Spelling.suggestion(name.name(), entityNames());
            throw problem("Unknown entity '" + name.name() + "'."
                    + (suggestion.isEmpty() ? " Use the name of an entity of this persistence unit." : suggestion));
        }
        return entity;
    }

    List<String> entityNames() {
        return model().entities().stream().map(EntityMapping::name).toList();
    }

    ClassLoader classLoader() {
        return unit.classLoader();
    }
}
