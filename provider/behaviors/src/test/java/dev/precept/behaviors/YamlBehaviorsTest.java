package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.fixtures.Fixtures;
import dev.precept.testing.OnEveryDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@OnEveryDatabase
class YamlBehaviorsTest {
    @RegisterExtension
    static final Unit unit = Unit.of()
            .with(configuration -> configuration.mappingFile("recipes.yaml"))
            .with("precept.naming.table-prefix", "app_");

    static class Dish {
        Long id;
        String name;
        String slug;
        Instant created;
        Instant updated;
        Map<String, String> label = new HashMap<>();
        Map<String, DishText> texts = new HashMap<>();
    }

    static class DishText extends Translation<Dish> {
        String steps;
    }

    @Test
    void aFileGivesEveryBehavior(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("dishes.yaml"), """
                Dish:
                  pie: {name: Apple pie, label: {en: Pie}, texts: [{language: de, steps: Backen}]}
                  again: {name: Apple pie}
                """);
        Object id = Fixtures.of(unit.factory()).load(folder).id(Dish.class, "pie");

        unit.inTransaction(em -> {
            Dish dish = em.find(Dish.class, id);
            assertThat(dish.updated).isNotNull().isEqualTo(dish.created);
            assertThat(Translations.of(em, DishText.class).get(dish, "fr").orElseThrow().steps)
                    .isEqualTo("Backen");
            assertThat(Translations.text(em, dish, "label", "fr")).contains("Pie");
            em.remove(dish);
            assertThat(History.of(em, Dish.class, id).list())
                    .extracting(it -> it.values().get("slug"))
                    .containsExactly("apple-pie", "apple-pie");
        });
        assertThat(unit.sandbox().column("select slug from app_Dish order by slug"))
                .containsExactly("apple-pie", "apple-pie-1");
        assertThat(unit.sandbox().column("select count(*) from app_Dish_history"))
                .containsExactly("3");
    }
}
