package dev.precept.jpa.platform;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md that a compiler does not keep. */
class ArchitectureTest {

    private static final String DBAL = "dev.precept.dbal..";
    private static final String CORE = "dev.precept.core..";

    private static final JavaClasses PROVIDER = new ClassFileImporter()
            .importLocations(Locations.provider().stream()
                    .map(ArchitectureTest::location)
                    .toList());

    @Test
    void theDatabaseLayerNeedsOnlyTheJdk() {
        classes()
                .that()
                .resideInAPackage(DBAL)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(DBAL, "java..", "javax.sql..", "jdk.jfr", "org.jspecify..")
                .check(PROVIDER);
    }

    @Test
    void theCoreKnowsNeitherTheJpaLayerNorXml() {
        classes()
                .that()
                .resideInAPackage(CORE)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        CORE,
                        DBAL,
                        "dev.precept.filter",
                        "dev.precept.jpql",
                        "dev.precept.type",
                        "dev.precept.mapping",
                        "java..",
                        "javax.sql..",
                        "jakarta.persistence..",
                        "net.bytebuddy..",
                        "org.jspecify..")
                .check(PROVIDER);
    }

    @Test
    void theCoreKnowsNoMappingAnnotationAndNoEntityManager() {
        noClasses()
                .that()
                .resideInAPackage(CORE)
                .should()
                .dependOnClassesThat(resideInAPackage("jakarta.persistence")
                        .and(DescribedPredicate.describe(
                                "are annotations or entity managers",
                                type -> type.isAnnotation()
                                        || type.getSimpleName().startsWith("EntityManager"))))
                .check(PROVIDER);
    }

    @Test
    void theCoreUsesNoTypeThatThePreviousApiLacks() throws IOException {
        try (JarFile previous = new JarFile(Locations.previousApi().toFile())) {
            DescribedPredicate<JavaClass> absent =
                    DescribedPredicate.describe("are new in 3.2", type -> previous.getEntry(fileOf(type)) == null);

            noClasses()
                    .that()
                    .resideInAPackage(CORE)
                    .should()
                    .dependOnClassesThat(
                            resideInAPackage("jakarta.persistence..").and(absent))
                    .check(PROVIDER);
        }
    }

    /** The verifier rejects a whole class for code that never runs, such as passing a 3.2 enum as an Enum. */
    @Test
    void everyClassLinksOnThePreviousApiUnlessItImplementsANewInterface() throws IOException {
        List<URL> classPath = new ArrayList<>();
        for (Path path : Locations.providerOn(Locations.previousApi())) {
            classPath.add(path.toUri().toURL());
        }
        for (Path path : Locations.optionalApis()) {
            classPath.add(path.toUri().toURL());
        }
        List<String> rejected = new ArrayList<>();
        try (URLClassLoader loader =
                new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            for (JavaClass type : PROVIDER) {
                if (type.getAllRawInterfaces().stream()
                        .allMatch(face ->
                                !face.getName().startsWith("jakarta.") || loader.getResource(fileOf(face)) != null)) {
                    try {
                        Class.forName(type.getName(), true, loader);
                    } catch (ClassNotFoundException | LinkageError e) {
                        rejected.add(type.getName() + ": " + e);
                    }
                }
            }
        }

        assertThat(rejected).isEmpty();
    }

    @Test
    void noPackagesDependOnEachOtherInACycle() {
        slices().matching("dev.precept.(**)").should().beFreeOfCycles().check(PROVIDER);
    }

    /** It reads the sources, because most modules are built after this one. */
    @Test
    void everyModuleExportsOnlyThePackagesOfThePublicApi() throws IOException {
        Path root = Path.of("../..");
        List<String> exported = new ArrayList<>();
        for (String module : matches("<module>(.*?)</module>", root.resolve("pom.xml"))) {
            Path descriptor = root.resolve(module).resolve("src/main/java/module-info.java");
            if (Files.exists(descriptor)) {
                exported.addAll(matches("\\bexports\\s+([\\w.]+)\\s*;", descriptor));
            }
        }

        assertThat(exported)
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(root.resolve("config/public-packages.txt")));
    }

    private static List<String> matches(String pattern, Path file) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String fileOf(JavaClass type) {
        return type.getBaseComponentType().getName().replace('.', '/') + ".class";
    }

    private static Location location(Path path) {
        return Location.of(path.toUri());
    }
}
