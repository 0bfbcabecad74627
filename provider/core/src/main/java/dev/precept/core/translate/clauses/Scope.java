package dev.precept.core.translate.clauses;

import dev.precept.core.jpql.Jpql;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.query.Expression;
import dev.precept.core.query.Source;
import dev.precept.core.translate.tables.Columns;
import dev.precept.core.translate.tables.EntityTables;
import dev.precept.core.translate.tables.FromClause;
import dev.precept.dbal.sql.SqlExpression;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlSelect;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One select, or the target of a bulk statement: its tables, its variables, and the way to translate within it. */
public final class Scope {
    /** The name of the variable of a root that has no alias. */
    static final String THIS = "this";

    private final Translation translation;
    private final @Nullable Scope outer;
    private final FromClause from;
    private final ImplicitJoins joins;
    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private final Map<String, Term> resultVariables = new HashMap<>();
    private final List<Variable> roots = new ArrayList<>();
    private final List<SqlPredicate> conditions = new ArrayList<>();
    private final List<FetchJoin> fetches = new ArrayList<>();
    private @Nullable List<SqlPredicate> guards;
    private List<Expression> computedKeys = List.of();
    private boolean oncePerGroup;
    private boolean hasAggregates;
    private boolean multiplied;
    private boolean allowsAggregates;
    private boolean allowsWindows;

    public Scope(Translation translation, @Nullable Scope outer) {
        this.translation = translation;
        this.outer = outer;
        this.from = new FromClause(translation.aliases());
        this.joins = new ImplicitJoins(this, outer == null ? null : outer.joins);
        this.allowsAggregates = outer != null && outer.allowsAggregates;
    }

    public Translation translation() {
        return translation;
    }

    public FromClause from() {
        return from;
    }

    public ImplicitJoins joins() {
        return joins;
    }

    public Paths paths() {
        return new Paths(this);
    }

    public Expressions expressions() {
        return new Expressions(this);
    }

    public Values values() {
        return new Values(this);
    }

    /** Adds a condition that every row must meet. */
    public void require(SqlPredicate condition) {
        conditions.add(condition);
    }

    /** Adds a where clause, if there is one. */
    public void where(@Nullable Expression where) {
        if (where != null) {
            require(new Conditions(this).condition(where));
        }
    }

    /** The conditions on the rows, apart from those of the from clause. */
    private SqlPredicate condition() {
        return SqlPredicate.and(conditions);
    }

    /** Starts a select of the scope's rows. Call it last, as translating anything may add a table. */
    public SqlSelect.Builder rows() {
        return from.select().where(condition());
    }

    /** The condition that the scope has a row, for the scope around it. Call it last too. */
    public SqlPredicate hasRow() {
        return from.isEmpty()
                ? condition()
                : new SqlPredicate.Exists(
                        rows().select(SqlExpression.Literal.of(1)).build());
    }

    /** The entity that a root or a join names, or null if it is a path. */
    public @Nullable EntityMapping entityOf(Source source) {
        return new FromItems(this).entityOf(source);
    }

    /** Declares a root; without an alias, as {@code this}. */
    public void declareRoot(@Nullable String alias, EntityTables tables) {
        Variable variable = new Variable(new Term.Entity(tables));
        multiplied |= !roots.isEmpty();
        roots.add(variable);
        joins.register(tables);
        if (alias == null && variables.containsKey(THIS)) {
            throw translation.problem(
                    "Only one entity of a from clause can go without a variable. Give this one a name.");
        }
        declare(alias == null ? THIS : alias, variable);
    }

    /** Declares a root that is a query, whose rows may repeat anything. */
    void declareRoot(@Nullable String alias, Term.Items row) {
        Variable variable = new Variable(row);
        multiplied = true;
        roots.add(variable);
        declare(alias, variable);
    }

    void declare(@Nullable String name, Variable variable) {
        if (name != null && variables.put(fold(name), variable) != null) {
            throw translation.problem("The variable '" + name + "' is declared twice. Rename one of them.");
        }
    }

    /** Translates the body of a function, with a variable for each of its arguments. */
    Term withArguments(List<Term> arguments, Expression body) {
        Map<String, Variable> before = new LinkedHashMap<>(variables);
        for (int i = 0; i < arguments.size(); i++) {
            variables.put(Jpql.placeholder(i), new Variable(arguments.get(i)));
        }
        Term term = expressions().term(body);
        variables.clear();
        variables.putAll(before);
        return term;
    }

    void declareResult(String name, Term term) {
        resultVariables.putIfAbsent(fold(name), term);
    }

    @Nullable
    Variable variable(String name) {
        Variable variable = variables.get(fold(name));
        return variable != null || outer == null ? variable : outer.variable(name);
    }

    @Nullable
    Term resultVariable(String name) {
        return resultVariables.get(fold(name));
    }

    /** The names of all variables in sight. */
    List<String> variableNames() {
        List<String> names = new ArrayList<>(variables.keySet());
        if (outer != null) {
            names.addAll(outer.variableNames());
        }
        return names;
    }

    /** The roots in sight, the nearest first. */
    List<Variable> visibleRoots() {
        List<Variable> visible = new ArrayList<>(roots);
        if (outer != null) {
            visible.addAll(outer.visibleRoots());
        }
        return visible;
    }

    /** Whether these are the tables of one of this scope's roots. */
    public boolean isRoot(Columns tables) {
        return roots.stream()
                .anyMatch(root -> root.term() instanceof Term.Entity entity
                        && entity.tables().equals(tables));
    }

    private static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    /** The fetch joins, each after the one that it goes on from. */
    public List<FetchJoin> fetches() {
        return Collections.unmodifiableList(fetches);
    }

    void add(FetchJoin fetch) {
        fetches.add(fetch);
    }

    /** Whether something other than a fetch join can bring a root in more than one row. */
    public boolean isMultiplied() {
        return multiplied;
    }

    void multiply() {
        multiplied = true;
    }

    void noteAggregate() {
        hasAggregates = true;
    }

    /** Translates what has one value for each group, so that the columns which it reads need not be grouped by. */
    Term oncePerGroup(Supplier<Term> translate) {
        boolean before = oncePerGroup;
        List<EntityTables> entities = joins.entities();
        oncePerGroup = true;
        entities.forEach(tables -> tables.setAggregated(true));
        Term term = translate.get();
        oncePerGroup = before;
        entities.forEach(tables -> tables.setAggregated(before));
        return term;
    }

    /** Names the grouping's computed keys. */
    void groupBy(List<Expression> keys) {
        computedKeys = keys;
    }

    boolean isComputedKey(Expression expression) {
        return computedKeys.contains(expression);
    }

    boolean hasAggregates() {
        return hasAggregates;
    }

    boolean allowsAggregates() {
        return allowsAggregates;
    }

    boolean allowsWindows() {
        return allowsWindows;
    }

    void allowWindows(boolean allowed) {
        allowsWindows = allowed;
    }

    /** Translates an aggregate that has a window, and so leaves the rows ungrouped. */
    Term overWindow(Expression aggregate) {
        boolean before = hasAggregates;
        Term term = expressions().term(aggregate);
        hasAggregates = before;
        return term;
    }

    void allowAggregates() {
        allowsAggregates = true;
    }

    /** Where treated paths put the conditions under which they have a value; null if they are to be null instead. */
    @Nullable
    List<SqlPredicate> guards() {
        return guards;
    }

    /** Translates something with another list of {@link #guards()}. */
    <T> T withGuards(@Nullable List<SqlPredicate> collected, Supplier<T> translate) {
        List<SqlPredicate> before = guards;
        guards = collected;
        T result = translate.get();
        guards = before;
        return result;
    }
}
