package dev.precept.tck;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.discovery.ClassNameFilter;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

/** Finds the TCK's tests, and gives them short names. */
final class TckTests {

    private static final String PACKAGE = "ee.jakarta.tck.persistence";

    private TckTests() {}

    /** The tests whose name holds one of the patterns; all of them if there is none. */
    static LauncherDiscoveryRequest matching(List<String> patterns) {
        Pattern wanted = Pattern.compile(String.join("|", patterns));
        PostDiscoveryFilter byName = test ->
                FilterResult.includedIf(wanted.matcher(nameOf(test.getSource())).find());
        return LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectPackage(PACKAGE))
                .filters(ClassNameFilter.includeClassNamePatterns(".*Client.*", ".*SigTest"), byName)
                .configurationParameter(
                        ClassOrderer.DEFAULT_ORDER_PROPERTY_NAME, ClassOrderer.ClassName.class.getName())
                .configurationParameter("junit.jupiter.extensions.autodetection.enabled", "false")
                .build();
    }

    static String nameOf(Optional<TestSource> source) {
        return source.map(TckTests::fullName).orElse(PACKAGE).replace(PACKAGE + ".", "");
    }

    private static String fullName(TestSource source) {
        if (source instanceof MethodSource method) {
            return method.getClassName() + "#" + method.getMethodName();
        }
        return source instanceof ClassSource type ? type.getClassName() : source.toString();
    }
}
