package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.connection.Tenant;
import dev.precept.extension.Extension;
import dev.precept.extension.UnitSetup;
import dev.precept.testing.DiffAfterCreate;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.Sandbox;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tenants that each have a schema or a database of their own. */
class TenantPlacesTest extends Recipe {

    /** In an application, a request's filter or interceptor sets this. */
    static final ThreadLocal<String> company = new ThreadLocal<>();

    @Entity(name = "Customer")
    static class Customer {
        @Id
        long id = 1;
    }

    static class Tenants implements Extension {
        @Override
        public void configure(UnitSetup unit) {
            unit.resolveTenants(properties -> Tenant.inSchema("shop_" + company.get()));
        }
    }

    @AfterEach
    void forgetCompany() {
        company.remove();
    }

    @Test
    @NotOn(value = TestDatabase.SQLITE, because = "it has no schemas")
    void eachCompanyHasASchemaOfItsOwn(Sandbox database) {
        // On MariaDB and MySQL a schema is a database, and other runs share the server.
        String suffix = UUID.randomUUID().toString().substring(0, 8);
        List<String> companies = List.of("acme" + suffix, "globex" + suffix);
        companies.forEach(name -> database.execute("create schema shop_" + name));
        try (EntityManagerFactory shops = unit(Customer.class)
                .property("precept.extensions", new Tenants())
                .createEntityManagerFactory()) {
            // begin tables
            for (String name : companies) {
                company.set(name);
                shops.getSchemaManager().create(false);
            }
            // end tables
            DiffAfterCreate.assertEmpty(shops);
            shops.runInTransaction(em -> em.persist(new Customer()));

            assertThat(database.count("shop_acme" + suffix + ".Customer")).isZero();
            assertThat(database.count("shop_globex" + suffix + ".Customer")).isOne();
        } finally {
            boolean cascades = database.database() == TestDatabase.H2 || database.database() == TestDatabase.POSTGRESQL;
            companies.forEach(name -> database.execute("drop schema shop_" + name + (cascades ? " cascade" : "")));
        }
    }

    @Test
    @OnlyOn(TestDatabase.SQLITE)
    void eachCompanyHasAFileOfItsOwn(@TempDir Path folder) {
        Extension tenants = unit ->
                unit.resolveTenants(properties -> Tenant.atUrl("sqlite:" + folder.resolve(company.get() + ".db")));
        try (EntityManagerFactory shops =
                unit(Customer.class).property("precept.extensions", tenants).createEntityManagerFactory()) {
            company.set("acme");
            shops.getSchemaManager().create(false);
            shops.runInTransaction(em -> em.persist(new Customer()));

            company.set("globex");
            shops.getSchemaManager().create(false);
            DiffAfterCreate.assertEmpty(shops);
            shops.runInTransaction(em -> assertThat(em.find(Customer.class, 1L)).isNull());
        }
    }
}
