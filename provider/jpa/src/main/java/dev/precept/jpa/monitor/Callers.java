package dev.precept.jpa.monitor;

import dev.precept.core.count.Counters;
import dev.precept.dbal.event.DatabaseListener;
import java.lang.StackWalker.StackFrame;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the lines of the application's own code that the current thread has come through. */
final class Callers {
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    /** What stands between an application and its provider, or calls the application. */
    private static final List<String> LIBRARIES = List.of(
            "dev.precept.behaviors.",
            "dev.precept.cdi.",
            "dev.precept.spring.",
            "jakarta.",
            "kotlin.",
            "kotlinx.",
            "org.springframework.",
            "org.aspectj.",
            "io.micrometer.",
            "com.querydsl.",
            "com.fasterxml.jackson.",
            "tools.jackson.",
            "org.thymeleaf.",
            "org.apache.catalina.",
            "org.apache.coyote.",
            "org.apache.tomcat.",
            "org.eclipse.jetty.",
            "io.undertow.",
            "org.jboss.",
            "org.wildfly.",
            "com.arjuna.",
            "org.junit.",
            "org.assertj.");

    private static final int APPLICATION = 0;
    private static final int LIBRARY = 1;

    /** The JDK, Precept and generated classes. */
    private static final int PLUMBING = 2;

    /** A server's classes keep these values. Were they of a class of ours, no deployment that has it could be unloaded. */
    private static final ClassValue<Integer> ORIGINS = new ClassValue<>() {
        @Override
        protected Integer computeValue(Class<?> type) {
            return originOf(type);
        }
    };

    private Callers() {}

    /** The innermost lines, as a stack trace spells them. Where only libraries called, it is theirs. Never empty. */
    static List<String> find(int most) {
        for (int origin : List.of(APPLICATION, LIBRARY)) {
            // Enhancement adds methods that have no lines.
            Predicate<StackFrame> wanted = frame -> ORIGINS.get(frame.getDeclaringClass()) == origin
                    && !frame.getMethodName().startsWith("$");
            List<String> lines = STACK.walk(frames ->
                    frames.filter(wanted).limit(most).map(Callers::line).toList());
            if (!lines.isEmpty()) {
                return lines;
            }
        }
        return List.of("an unknown place");
    }

    private static int originOf(Class<?> type) {
        if (isJdk(type) || isProvider(type) || isGenerated(type)) {
            return PLUMBING;
        }
        return LIBRARIES.stream().anyMatch(type.getName()::startsWith) ? LIBRARY : APPLICATION;
    }

    private static String line(StackFrame frame) {
        return new StackTraceElement(
                        frame.getClassName(), frame.getMethodName(), frame.getFileName(), frame.getLineNumber())
                .toString();
    }

    private static boolean isJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }

    /** The name alone would take in other projects of the group, and the jar alone an application that is shaded into it. */
    private static boolean isProvider(Class<?> type) {
        return type.getName().startsWith("dev.precept.")
                && Stream.of(DatabaseListener.class, Counters.class, Callers.class)
                        .anyMatch(own -> own.getProtectionDomain().equals(type.getProtectionDomain()));
    }

    /** Precept's proxies, CGLIB's, Weld's and the views of enterprise beans all have two dollar signs. */
    private static boolean isGenerated(Class<?> type) {
        return Proxy.isProxyClass(type) || type.getName().contains("$$");
    }
}
