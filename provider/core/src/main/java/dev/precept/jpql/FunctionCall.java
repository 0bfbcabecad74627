package dev.precept.jpql;

import org.jspecify.annotations.Nullable;

/** One use of a function in a query that is about to run. Only Precept implements this, and it may gain methods. */
public interface FunctionCall {

    /** The name of the database product, as {@link FunctionSetup#sql} takes it. */
    String product();

    /**
     * The class of an argument, counted from 0: an entity's, or a boxed one; {@code Object} if nothing tells. For a value
     * that depends on a parameter, it is the class that the function declares.
     */
    Class<?> type(int argument);

    /**
     * The value of an argument. Never put it into the text: {@link #bind} it.
     *
     * @throws IllegalArgumentException if it is neither a literal nor a parameter
     */
    @Nullable
    Object value(int argument);

    /** The value that a filter's parameter has for the EntityManager that runs the query. */
    @Nullable
    Object filterParameter(String filter, String parameter);

    /**
     * Makes a parameter of a value, and returns what stands for it in the text. Executions whose texts differ only in
     * such values share a plan.
     */
    String bind(Object value);
}
