package dev.precept.samples;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;

public class FirstExample {
    @Entity(name = "Product")
    public static class Product {
        @Id
        String name = "Compiler";
    }

    public static void main(String[] arguments) {
        var unit = new PersistenceConfiguration("shop")
                .managedClass(Product.class)
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:shop")
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create");
        try (var factory = unit.createEntityManagerFactory()) {
            factory.runInTransaction(em -> em.persist(new Product()));
            factory.runInTransaction(em -> System.out.println(
                    em.createQuery("select p.name from Product p").getResultList()));
        }
    }
}
