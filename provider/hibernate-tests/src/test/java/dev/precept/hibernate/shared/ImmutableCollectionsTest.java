package dev.precept.hibernate.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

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
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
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

    @ParameterizedTest
    @EnumSource
    void aChangeFailsTheFlushButTheOwnerCanBeEditedAndGivenAnotherCollection(Provider provider) {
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
                        var copy = new Recipe();
                        copy.id = recipe.id;
                        copy.tags.add("sweet");
                        em.merge(copy);
                    },
                    em -> {
                        var other = new Recipe();
                        em.persist(other);
                        em.flush();
                        other.tags.add("sweet");
                    },
                    em -> em.find(Recipe.class, recipe.id).stages.add(em.find(Stage.class, 0)))) {
                Throwable failure = catchThrowable(() -> factory.runInTransaction(em -> {
                    em.find(Recipe.class, recipe.id).name = "Lost";
                    change.accept(em);
                    em.flush();
                }));
                assertThat(failure).isInstanceOf(PersistenceException.class);
                assertThat(failure.getMessage())
                        .containsIgnoringCase("immutable collection")
                        .contains("Recipe.");
                factory.runInTransaction(em -> {
                    Recipe found = em.find(Recipe.class, recipe.id);
                    assertThat(found.tags).containsExactly("hot");
                    assertThat(found.name).isNull();
                });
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
