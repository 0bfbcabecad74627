package dev.precept.testing;

import static org.junit.platform.commons.support.AnnotationSupport.findAnnotation;
import static org.junit.platform.commons.support.AnnotationSupport.isAnnotated;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ClassTemplateInvocationContext;
import org.junit.jupiter.api.extension.ClassTemplateInvocationContextProvider;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;

/** Repeats a class or a method for each database, and tends that database's {@link Sandbox} around each test. */
final class DatabaseExtension
        implements ClassTemplateInvocationContextProvider,
                TestTemplateInvocationContextProvider,
                ExecutionCondition,
                BeforeEachCallback,
                AfterEachCallback,
                ParameterResolver {

    private static final ExtensionContext.Namespace NAMESPACE =
            ExtensionContext.Namespace.create(DatabaseExtension.class);

    static Optional<Sandbox> sandbox(ExtensionContext context) {
        return Optional.ofNullable(context.getStore(NAMESPACE).get(Sandbox.class, Sandbox.class));
    }

    @Override
    public boolean supportsClassTemplate(ExtensionContext context) {
        return isAnnotated(context.getTestClass(), OnEveryDatabase.class);
    }

    @Override
    public Stream<Invocation> provideClassTemplateInvocationContexts(ExtensionContext context) {
        return invocations(context);
    }

    @Override
    public boolean mayReturnZeroClassTemplateInvocationContexts(ExtensionContext context) {
        return true;
    }

    @Override
    public boolean supportsTestTemplate(ExtensionContext context) {
        return isAnnotated(context.getTestMethod(), DatabaseTest.class);
    }

    @Override
    public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(ExtensionContext context) {
        if (sandbox(context).isPresent()) {
            throw new IllegalStateException("The class already runs on every database: use @Test, not @DatabaseTest.");
        }
        return invocations(context).map(TestTemplateInvocationContext.class::cast);
    }

    @Override
    public boolean mayReturnZeroTestTemplateInvocationContexts(ExtensionContext context) {
        return true;
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        return sandbox(context)
                .flatMap(sandbox -> reasonToSkip(context, sandbox.database()))
                .map(ConditionEvaluationResult::disabled)
                .orElseGet(() -> ConditionEvaluationResult.enabled("Applies to this database"));
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        Sandbox.of(context).prepareForTest();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        List<Throwable> leaks = Sandbox.of(context).reclaimConnections();
        // A test that failed had no chance to tidy up, and its own failure is the one worth reading.
        if (!leaks.isEmpty() && context.getExecutionException().isEmpty()) {
            throw new AssertionError("The test left " + leaks.size() + " connection(s) open.", leaks.get(0));
        }
    }

    @Override
    public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
        return ExtensionContextScope.TEST_METHOD;
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        Class<?> type = parameter.getParameter().getType();
        return type == Sandbox.class || type == TestDatabase.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        Sandbox sandbox = Sandbox.of(context);
        return parameter.getParameter().getType() == Sandbox.class ? sandbox : sandbox.database();
    }

    private static Stream<Invocation> invocations(ExtensionContext context) {
        List<TestDatabase> databases = Selection.current().databases();
        CoverageReport.noteUse();
        return databases.stream()
                .filter(database -> reasonToSkip(context, database).isEmpty())
                .map(Invocation::new);
    }

    private static Optional<String> reasonToSkip(ExtensionContext context, TestDatabase database) {
        return findAnnotation(context.getElement(), NotOn.class)
                .filter(not -> List.of(not.value()).contains(database))
                .map(NotOn::because)
                .or(() -> findAnnotation(context.getElement(), OnlyOn.class)
                        .map(only -> List.of(only.value()))
                        .filter(only -> !only.contains(database))
                        .map(only -> "Only on " + only));
    }

    /** One round of a class or a method. JUnit closes the stored sandbox when the round ends. */
    record Invocation(TestDatabase database) implements ClassTemplateInvocationContext, TestTemplateInvocationContext {

        @Override
        public String getDisplayName(int index) {
            return "[" + database + "]";
        }

        @Override
        public List<Extension> getAdditionalExtensions() {
            return List.of();
        }

        @Override
        public void prepareInvocation(ExtensionContext context) {
            context.getStore(NAMESPACE).put(Sandbox.class, Sandbox.open(database));
        }
    }
}
