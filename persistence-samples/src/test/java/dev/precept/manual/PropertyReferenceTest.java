package dev.precept.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.precept.jpa.settings.Property;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds docs/configuration.md to the properties and hints that the provider reads. */
class PropertyReferenceTest {

    private final List<String> properties = namesUnder("Properties");
    private final List<String> hints = namesUnder("Hints");
    private final List<String> known =
            Stream.of(Property.values()).map(Property::key).toList();

    @Test
    void eachPropertyAndHintHasOneRow() {
        assertThat(Stream.concat(properties.stream(), hints.stream()).filter(name -> !name.contains(".NAME.")))
                .containsExactlyInAnyOrderElementsOf(known);
    }

    @Test
    void whatAQueryReadsIsListedAsAHint() {
        try (EntityManagerFactory factory = unit().createEntityManagerFactory()) {
            assertThat(known.stream().filter(name -> refusesNonsense(factory, name)))
                    .isNotEmpty()
                    .isSubsetOf(hints);
        }
    }

    @Test
    void eachPropertyOfANamedConnectionAndOfAReplicaHasOneRow() {
        List.of("precept.connection.NAME.", "precept.replica.NAME.").forEach(this::assertAllPartsAreListed);
    }

    private void assertAllPartsAreListed(String prefix) {
        Throwable refusal = catchThrowable(unit().property(prefix + "unheard-of", "")::createEntityManagerFactory);
        String[] parts = refusal.getMessage()
                .replaceAll("(?s).*one of \\[(.*?)].*", "$1")
                .split(", ");

        assertThat(properties)
                .filteredOn(name -> name.startsWith(prefix))
                .map(name -> name.substring(prefix.length()))
                .containsExactlyInAnyOrder(parts);
    }

    private static PersistenceConfiguration unit() {
        return new PersistenceConfiguration("reference").property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:");
    }

    private static boolean refusesNonsense(EntityManagerFactory factory, String name) {
        try (EntityManager em = factory.createEntityManager()) {
            return catchThrowable(() -> em.createNativeQuery("select 1")
                            .setHint(name, "nonsense")
                            .getResultList())
                    != null;
        }
    }

    /** The names in the first cells of a chapter's tables. */
    static List<String> namesUnder(String heading) {
        String page = Checkout.read(Checkout.ROOT.resolve("docs/configuration.md"));
        String chapter = page.split("\n## " + heading + "\n", 2)[1].split("\n## ", 2)[0];
        return chapter.lines()
                .filter(line -> line.startsWith("| "))
                .flatMap(row -> Pattern.compile("`(.+?)`")
                        .matcher(row.split("\\|", -1)[1])
                        .results())
                .map(name -> name.group(1))
                .toList();
    }
}
