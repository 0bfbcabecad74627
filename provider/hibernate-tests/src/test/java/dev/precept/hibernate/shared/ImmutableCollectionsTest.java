package dev.precept.hibernate.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceException;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.hibernate.annotations.Immutable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ImmutableCollectionsTest {
    @Entity(name = "Recipe")
    static class Recipe {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Integer id;

        String name;

        @Immutable
        @ElementCollection
        Set<String> tags = new HashSet<>(Set.of("hot"));

        @Immutable
        @OneToMany(mappedBy = "recipe")
        List<Stage> stages = new ArrayList<>();
    }

    @Entity(name = "Stage")
    static class Stage {
        @Id
        int id;

        @ManyToOne
        Recipe recipe;
    }

    /** Hibernate's failure, or Precept's warning. The change is rolled back. */
    private static String objectionTo(Consumer<EntityManager> change, Provider provider, EntityManagerFactory factory) {
        var log = new ByteArrayOutputStream();
        var handler = new StreamHandler(log, new SimpleFormatter());
        Logger logger = Logger.getLogger("dev.precept");
        logger.addHandler(handler);
        try (EntityManager em = factory.createEntityManager()) {
            em.getTransaction().begin();
            try {
                change.accept(em);
                if (provider == Provider.HIBERNATE) {
                    return catchThrowableOfType(PersistenceException.class, em::flush)
                            .getMessage();
                }
                em.flush();
                handler.flush();
                return log.toString(Charset.defaultCharset());
            } finally {
                em.getTransaction().rollback();
            }
        } finally {
            logger.removeHandler(handler);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aChangeIsObjectedToButTheOwnerCanBeEditedAndGivenAnotherCollection(Provider provider) {
        try (EntityManagerFactory factory = new jakarta.persistence.PersistenceConfiguration("immutable")
                .provider(provider.className())
                .managedClass(Recipe.class)
                .managedClass(Stage.class)
                .property("jakarta.persistence.jdbc.url", "jdbc:h2:mem:immutable" + provider)
                .property("jakarta.persistence.schema-generation.database.action", "drop-and-create")
                .createEntityManagerFactory()) {
            var recipe = new Recipe();
            factory.runInTransaction(em -> {
                em.persist(recipe);
                em.persist(new Stage());
            });

            for (Consumer<EntityManager> change : List.<Consumer<EntityManager>>of(
                    em -> em.find(Recipe.class, recipe.id).tags.add("sweet"),
                    em -> em.find(Recipe.class, recipe.id).tags.clear(),
                    em -> {
                        var other = new Recipe();
                        em.persist(other);
                        em.flush();
                        other.tags.add("sweet");
                    },
                    em -> em.find(Recipe.class, recipe.id).stages.add(em.find(Stage.class, 0)))) {
                assertThat(objectionTo(change, provider, factory))
                        .containsIgnoringCase("immutable collection")
                        .contains("Recipe.");
            }
            if (provider == Provider.PRECEPT) {
                factory.runInTransaction(
                        em -> em.find(Recipe.class, recipe.id).tags.add("sweet"));
                factory.runInTransaction(
                        em -> assertThat(em.find(Recipe.class, recipe.id).tags).containsOnly("hot", "sweet"));
            }

            factory.runInTransaction(em -> em.merge(recipe).name = "Stew");
            factory.runInTransaction(em -> {
                Recipe found = em.find(Recipe.class, recipe.id);
                assertThat(found.tags).containsExactly("hot");
                assertThat(found.name).isEqualTo("Stew");
                found.tags = new HashSet<>(Set.of("cold"));
            });
            factory.runInTransaction(em -> {
                Recipe found = em.find(Recipe.class, recipe.id);
                assertThat(found.tags).containsExactly("cold");
                em.remove(found);
            });
            factory.runInTransaction(
                    em -> assertThat(em.find(Recipe.class, recipe.id)).isNull());
        }
    }
}
