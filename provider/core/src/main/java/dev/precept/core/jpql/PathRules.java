package dev.precept.core.jpql;

import dev.precept.core.query.EntityName;
import dev.precept.core.query.Path;

/** The rules for paths and entity names. */
final class PathRules {
    private final Tokens tokens;

    PathRules(Tokens tokens) {
        this.tokens = tokens;
    }

    // entity_name ::= qualified_name
    EntityName entityName() {
        Token first = tokens.peek();
        return new EntityName(tokens.qualifiedName("an entity name"), tokens.spanFrom(first));
    }

    /** Whether one of the operators that can begin a path comes next, or a function's argument. */
    boolean atOperator() {
        return tokens.at("treat", "(") || tokens.at("key", "(") || tokens.at("value", "(") || atArgument();
    }

    private boolean atArgument() {
        return tokens.surroundings.arguments() >= 0
                && tokens.at("{")
                && tokens.peek(1).kind() == Token.Kind.NUMBER;
    }

    // path ::= start {. word}*
    Path path() {
        tokens.descend();
        Path path = start();
        int levels = 1;
        for (; tokens.accept("."); levels++) {
            tokens.descend();
            Token name = tokens.expect(Token.Kind.WORD, "the name of an attribute");
            path = new Path.Member(path, name.text(), tokens.span(name));
        }
        tokens.ascend(levels);
        return path;
    }

    // start ::= TREAT ( path AS entity_name ) | KEY ( path ) | VALUE ( path ) | argument | variable
    private Path start() {
        Path path;
        if (tokens.accept("treat", "(")) {
            Path treated = path();
            tokens.expect("as");
            path = new Path.Treat(treated, entityName());
        } else if (tokens.accept("key", "(")) {
            path = new Path.Key(path());
        } else if (tokens.accept("value", "(")) {
            path = new Path.Value(path());
        } else if (atArgument()) {
            return argument();
        } else {
            return tokens.variable("a variable or an attribute");
        }
        tokens.expect(")");
        return path;
    }

    // argument ::= { number }
    private Path argument() {
        tokens.next();
        Token number = tokens.next();
        tokens.expect("}");
        if (!number.text().matches("\\d{1,9}") || Integer.parseInt(number.text()) >= tokens.surroundings.arguments()) {
            throw tokens.problem(
                    "The function has no argument {" + number.text() + "}. They are counted from 0.", number);
        }
        return new Path.Identifier(Jpql.placeholder(Integer.parseInt(number.text())), tokens.span(number));
    }
}
