package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.filter.Filter;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.TypedQuery;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A filter that an annotation declares, and that one entity manager switches on. */
class FiltersTest extends Recipe {

    @Entity(name = "Shop")
    @Filter(name = "region", where = "region = :region")
    static class Shop {
        @Id
        @GeneratedValue
        Long id;

        String region;
    }

    @Test
    void aQueryFollowsTheSwitchesOfTheMomentInWhichItRuns() {
        start(Shop.class);
        store(shopIn("east"), shopIn("west"));

        factory.runInTransaction(em -> {
            // begin enable
            TypedQuery<Shop> shops = em.createQuery("from Shop", Shop.class);
            Precept.of(em).filters().enable("region", Map.of("region", "east"));
            List<Shop> eastern = shops.getResultList();
            List<Shop> all = Precept.of(em).filters().callWithout("region", shops::getResultList);
            // end enable

            assertThat(eastern).extracting(shop -> shop.region).containsExactly("east");
            assertThat(all).hasSize(2);
        });
    }

    private static Shop shopIn(String region) {
        Shop shop = new Shop();
        shop.region = region;
        return shop;
    }
}
