package dev.precept.core.jpql;

import dev.precept.core.query.Derived;
import dev.precept.core.query.Expression;
import dev.precept.core.query.Join;
import dev.precept.core.query.Root;
import dev.precept.core.query.Source;
import dev.precept.dbal.sql.TableSource.Join.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules of the from clause. */
final class FromRules {
    private final Tokens tokens;
    private final PathRules paths;
    private final ConditionRules conditions;
    private final StatementRules statements;

    FromRules(Tokens tokens, PathRules paths, ConditionRules conditions, StatementRules statements) {
        this.statements = statements;
        this.tokens = tokens;
        this.paths = paths;
        this.conditions = conditions;
    }

    // from_clause ::= FROM root {, root}*
    List<Root> clause() {
        tokens.expect("from");
        return tokens.list(this::root);
    }

    // root ::= {IN ( path ) | IN path | source} alias {join}*
    private Root root() {
        Source source;
        if (tokens.accept("in", "(")) {
            source = paths.path();
            tokens.expect(")");
        } else {
            source = tokens.accept("in") ? paths.path() : source();
        }
        return new Root(source, tokens.alias(), joins());
    }

    List<Join> joins() {
        List<Join> joins = new ArrayList<>();
        for (Kind kind = joinKind(); kind != null; kind = joinKind()) {
            joins.add(join(kind));
        }
        return joins;
    }

    // source ::= subquery | common_table_name | entity_name | path
    // A lone word may also be an attribute of "this", and a dotted name a class: the translator tells them apart.
    private Source source() {
        if (tokens.at("(")) {
            tokens.extension("A subquery in from");
            return new Derived(statements.subquery(), null);
        }
        if (tokens.at("lateral", "(")) {
            throw tokens.problem(
                    "A subquery in from cannot be lateral. Group it by the key, and join it on that.", tokens.peek());
        }
        Source common = tokens.peek(1).is(".") ? null : statements.commonTable();
        if (common != null) {
            return common;
        }
        if (paths.atOperator() || tokens.peek(1).is(".") || tokens.peek(1).is("(")) {
            return paths.path();
        }
        return paths.entityName();
    }

    // join_kind ::= [INNER | CROSS | {LEFT | RIGHT} [OUTER]] JOIN
    private @Nullable Kind joinKind() {
        if (tokens.at("cross") || tokens.at("right")) {
            tokens.extension("This kind of join");
        }
        Kind kind = tokens.accept("cross") ? Kind.INNER : tokens.accept(Kind.values());
        if (kind == null) {
            return tokens.accept("join") ? Kind.INNER : null;
        }
        if (kind != Kind.INNER) {
            tokens.accept("outer");
        }
        tokens.expect("join");
        return kind;
    }

    // join ::= join_kind [FETCH] source alias [{ON | WITH} expression]
    private Join join(Kind kind) {
        boolean fetch = tokens.accept("fetch");
        Source source = source();
        if (fetch && (tokens.at("as") || tokens.atName())) {
            tokens.extension("A variable on a fetch join");
        }
        String alias = tokens.alias();
        if (tokens.at("with")) {
            tokens.extension("'with', for 'on',");
        }
        Expression on = tokens.accept("on") || tokens.accept("with") ? conditions.expression() : null;
        return new Join(kind, fetch, source, alias, on);
    }
}
