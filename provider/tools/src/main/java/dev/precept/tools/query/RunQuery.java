package dev.precept.tools.query;

import dev.precept.core.query.ParameterKey;
import dev.precept.core.session.SessionFactory;
import dev.precept.core.translate.QueryPlan;
import dev.precept.core.translate.SelectPlan;
import dev.precept.core.translate.Translator;
import dev.precept.jpa.session.GuardedSession;
import dev.precept.tools.command.Command;
import dev.precept.tools.command.CommandException;
import dev.precept.tools.command.CommandException.Outcome;
import dev.precept.tools.command.Face;
import dev.precept.tools.command.Workspace;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Query;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs JPQL and prints a table, or prints its SQL.
 *
 * @param parameters each as {@code name=value}
 * @param max the most rows to show; 0 for all
 * @param force whether an insert, an update or a delete may run
 */
public record RunQuery(String jpql, List<String> parameters, boolean dryRun, int max, boolean force)
        implements Command {

    public static final String DEFAULT_MAX = "100";

    @Override
    public void run(Workspace workspace) {
        Face face = workspace.face();
        if (max < 0) {
            throw new CommandException(Outcome.USAGE, face.option("max") + " cannot be negative.");
        }
        EntityManagerFactory factory = dryRun ? workspace.factoryForSql() : workspace.factory();
        try (EntityManager em = factory.createEntityManager()) {
            SessionFactory unit = em.unwrap(GuardedSession.class).call(session -> session.factory());
            QueryPlan plan = unit.translator().compile(jpql);
            Map<ParameterKey, @Nullable Object> arguments =
                    new TextArguments(em, unit.model(), face).read(plan, parameters, !dryRun);
            if (dryRun) {
                Translator translator = em.unwrap(GuardedSession.class).call(session -> session.translator());
                Map<ParameterKey, @Nullable Object> all = translator.withFilters(arguments);
                PlanSql.of(translator.current(plan, all), all).forEach(statement -> face.print(statement + ";"));
            } else if (plan instanceof SelectPlan select) {
                show(bound(em, arguments), new ResultTable(select, unit.model(), factory), face);
            } else if (force) {
                int count = factory.callInTransaction(
                        writer -> bound(writer, arguments).executeUpdate());
                face.print(rows(count) + " changed.");
            } else {
                throw new CommandException(
                        Outcome.REFUSED,
                        "This statement changes data. Add " + face.option("force") + " to run it, or "
                                + face.option("dry-run") + " to see its SQL.");
            }
        }
    }

    private Query bound(EntityManager em, Map<ParameterKey, @Nullable Object> arguments) {
        Query query = em.createQuery(jpql);
        arguments.forEach((key, value) -> {
            if (key instanceof ParameterKey.Positional positional) {
                query.setParameter(positional.position(), value);
            } else {
                query.setParameter(TextArguments.nameOf(key), value);
            }
        });
        return query;
    }

    private void show(Query query, ResultTable table, Face face) {
        boolean limited = max > 0 && max < Integer.MAX_VALUE;
        // One more than is shown tells whether there are more.
        List<?> results = (limited ? query.setMaxResults(max + 1) : query).getResultList();
        boolean cut = limited && results.size() > max;
        face.print(table.of(cut ? results.subList(0, max) : results));
        face.note(
                cut
                        ? "The first " + rows(max) + ". For more, raise " + face.option("max") + "."
                        : rows(results.size()) + ".");
    }

    private static String rows(int count) {
        return count + (count == 1 ? " row" : " rows");
    }
}
