package dev.precept.dbal.connection;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.schema.QualifiedName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The conversations that one user has with several databases. Each enters the transaction of the first when it is first
 * used in it. A local transaction writes to one of them at most, because two commits cannot be made to agree.
 */
final class Branches {
    private final Routes routes;
    private final Conversation trunk;
    private final Map<String, Conversation> byName = new LinkedHashMap<>();
    private final List<Transaction> entered = new ArrayList<>();
    private @Nullable Conversation writer;

    Branches(Routes routes, Conversation trunk) {
        this.routes = routes;
        this.trunk = trunk;
    }

    Conversation of(RenderedSql sql, Conversation otherwise) {
        String name = routes.of(sql);
        return name == null ? otherwise : named(name);
    }

    Conversation of(QualifiedName table, Conversation otherwise) {
        String name = routes.tables().get(table.key());
        return name == null ? otherwise : named(name);
    }

    Conversation named(String name) {
        if (name.equals(Routes.DEFAULT)) {
            return trunk;
        }
        Conversation branch = byName.get(name);
        if (branch == null) {
            Database database = routes.databases().get(name);
            if (database == null) {
                throw unknown(name, routes.databases().keySet());
            }
            branch = trunk.branchTo(database);
            byName.put(name, branch);
        }
        if (!entered.contains(branch.transaction()) && trunk.transaction().lead(branch.transaction())) {
            entered.add(branch.transaction());
        }
        return branch;
    }

    static IllegalArgumentException unknown(String name, Set<String> known) {
        return new IllegalArgumentException("There is no connection '" + name + "'. Beside '" + Routes.DEFAULT
                + "' there are " + new TreeSet<>(known) + ".");
    }

    /** Those that have been used at all, beside the first. */
    Collection<Conversation> opened() {
        return byName.values();
    }

    /** The parts of the running transaction, beside the first. */
    List<Transaction> entered() {
        return entered;
    }

    /** Takes note of a write in a local transaction, or refuses it. */
    void writing(Conversation conversation) {
        Conversation first = writer;
        if (first != null && !first.equals(conversation)) {
            throw new DatabaseException(
                    DatabaseException.Kind.OTHER,
                    "This transaction has written to the connection '" + nameOf(first) + "', so it cannot write to '"
                            + nameOf(conversation)
                            + "' too: one might commit and the other fail. Use a transaction for each, or JTA with XA data sources.",
                    null,
                    true,
                    null);
        }
        writer = conversation;
    }

    String nameOf(Conversation conversation) {
        return byName.entrySet().stream()
                .filter(named -> named.getValue().equals(conversation))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(Routes.DEFAULT);
    }

    /** The conversation whose commit decides the outcome. */
    Conversation decisive() {
        return writer == null ? trunk : writer;
    }

    /** Forgets the transaction, and returns its parts beside the first. */
    List<Transaction> leave() {
        List<Transaction> left = List.copyOf(entered);
        entered.clear();
        writer = null;
        return left;
    }
}
