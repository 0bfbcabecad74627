package dev.precept.maven;

import dev.precept.tools.command.Command;
import dev.precept.tools.query.RunQuery;
import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Runs a JPQL query and shows its result as a table, or shows its SQL. */
@Mojo(name = "query", requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME, threadSafe = true)
public final class QueryMojo extends ToolMojo {

    /** The query. */
    @Parameter(property = "precept.jpql", required = true)
    String jpql = "";

    /** Show the SQL, and run nothing. */
    @Parameter(property = "precept.dryRun")
    boolean dryRun;

    /** The query's parameters, each as NAME=VALUE. */
    @Parameter(property = "precept.param")
    List<String> param = List.of();

    /** Show at most so many rows; 0 for all. */
    @Parameter(property = "precept.max", defaultValue = RunQuery.DEFAULT_MAX)
    int max;

    /** Allow an insert, an update or a delete. */
    @Parameter(property = "precept.force")
    boolean force;

    @Override
    Command command() {
        return new RunQuery(jpql, param, dryRun, max, force);
    }
}
