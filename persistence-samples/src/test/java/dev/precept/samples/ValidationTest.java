package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.precept.validation.InvalidValuesException;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

/** Telling a user of every value that does not fit its column, with no validation library. */
class ValidationTest extends Recipe {

    @Entity(name = "Product")
    static class Product {
        @Id
        long id = 1;

        @Column(length = 8)
        String code = "far too long";

        @Column(nullable = false)
        String name;

        @Column(precision = 5, scale = 2)
        BigDecimal price = new BigDecimal("1000");
    }

    @Test
    void aFlushReportsAllViolationsAtOnce() {
        factory = unit(Product.class)
                .property("precept.validation.before-write", true)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory();
        Product product = new Product();

        InvalidValuesException refusal = catchThrowableOfType(
                InvalidValuesException.class,
                () -> factory.runInTransaction(em -> {
                    em.persist(product);
                    em.flush();
                }));

        assertThat(refusal.violations(product))
                .extracting(each -> each.attribute() + " " + each.message())
                .containsExactly(
                        "code has 12 characters, but at most 8 fit",
                        "name must not be null",
                        "price has 4 digits before the point, but at most 3 fit");
    }
}
